using System.CommandLine;
using System.Runtime.InteropServices;
using Apa10x.Cli.Doctor;
using Apa10x.Cli.Options;
using Apa10x.Devices;
using Apa10x.Dpi;
using Apa10x.Links;

namespace Apa10x.Cli.Commands;

internal sealed class DoctorCommand : ToolCommand
{
    /// <summary>The strip for which bufsiz is advised, unless another is named.</summary>
    private const int LongStripPixels = 1024;

    /// <summary>The strip that the closing command lights. It fits any port as shipped.</summary>
    private const int ShortStripPixels = 30;

    private readonly SettingFlag[] _port = ChipFlags.Port();

    private readonly SettingFlag _device = SettingFlag.Text(
        "--device",
        ChipFlags.DeviceSyntax,
        "Also check the waveform on this device. An SPI port is timed with zeros, and DPI with black.",
        (leds, device) => leds.Device = device);

    private readonly LaneOptions _lanes = new();
    private readonly SettingsOptions _settings;

    public DoctorCommand(Host host)
        : base(
            host,
            "doctor",
            "List this machine's SPI ports, with the cure for each problem. Nothing is sent unless --device is given.",
            "apa10x doctor",
            "apa10x doctor --config leds.json",
            $"apa10x doctor --chip ws2812b --pixels 144 --device {ExampleDevice}")
    {
        var pixels = SettingFlag.Count("--pixels", min: 1, "The strip's length.", (leds, count) => leds.Pixels = count);
        _settings = new([_device, ChipFlags.Chip("The LEDs to plan for. Default: apa104."), pixels, .. _port]);
        AddAll([.. _settings.All, _lanes.Option]);
    }

    private static string ExampleDevice => OperatingSystem.IsLinux() ? "/dev/spidev0.0" : "ft232h";

    /// <summary>Gets the options that steer the plan for a device.</summary>
    private Option[] PortOptions => [.. _port.Select(flag => flag.Option)];

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        LedSettings settings = _settings.Read(parsed);
        LaneRequest lanes = _lanes.Read(parsed, settings);
        if (parsed.Has(_settings.Config))
        {
            return CheckAll(parsed, InstallationPlan.Create(settings), output);
        }

        int? pixels = settings.Pixels;
        (settings.Chip, settings.Pixels) = (settings.Chip ?? "apa104", pixels ?? ShortStripPixels);
        OutputPlan strip = InstallationPlan.Create(settings).Outputs[0];
        (ChipInfo chip, LedOptions options) = (strip.Line.Chip, strip.Line.Options);
        var device = new Device(strip);
        if (device.Kind == DeviceKind.Dpi)
        {
            return CheckDpi(parsed, output, strip, lanes, pixels ?? lanes.Lengths?.Sum());
        }

        if (lanes.IsGiven)
        {
            throw new UsageException("--lanes is for a display output. Add --device dpi, or check each port alone.");
        }

        if (settings.Device is null)
        {
            if (ReadGiven(parsed, PortOptions) is [string name, ..])
            {
                throw new UsageException($"{name} is for timing a port. Add --device.");
            }

            WriteMachine(output, chip, pixels ?? LongStripPixels);
            if (Host.Machine.Displays is { } displays)
            {
                DpiReport.Write(output, chip, displays);
            }

            return ExitCode.Success;
        }

        // The report comes before the port is opened, since it explains most failures to open one.
        Func<ISpiPort> open = device.PreparePort(Host.Machine);
        string[] warned = WriteMachine(output, chip, pixels ?? LongStripPixels);
        using ISpiPort port = open();
        var plan = new LedEncoder(chip.Chip, options, port);
        output.WriteFinding($"Plan: {LinkText.Headline(plan)}");
        foreach (string warning in plan.Warnings.Except(warned))
        {
            output.WriteCure(warning);
        }

        output.Flush();
        bool isAsPlanned = ClockReport.Write(output, port, plan, Host.Time);
        string? tooLong = plan.DescribeTooLong(pixels ?? ShortStripPixels, port);
        output.WriteCure(tooLong);

        string command = WordShowCommand(parsed, chip, pixels ?? ShortStripPixels);
        return Conclude(output, isSound: isAsPlanned && tooLong is null, command);
    }

    private static int Conclude(TextWriter output, bool isSound, string showCommand)
    {
        output.WriteLine(isSound ? "To light the strip:" : "Once that is mended, to light the strip:");
        output.WriteFinding($"  {showCommand}");
        return isSound ? ExitCode.Success : ExitCode.CheckFailed;
    }

    private static void WriteSystem(TextWriter output)
    {
        output.WriteFinding($"System: {RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture}");
        output.WriteFinding($"SIMD path: {LedEncoder.SimdPath.ToString().ToUpperInvariant()}");
        if (RuntimeInformation.ProcessArchitecture == Architecture.Arm)
        {
            output.WriteCure("32-bit ARM has no SIMD in .NET. A 64-bit system encodes faster.");
        }
    }

    /// <summary>Gives the name and the value of each option that was given.</summary>
    private static string[] ReadGiven(ParseResult parsed, Option[] options) =>
    [
        .. from option in options.OfType<Option<string>>()
           let value = parsed.GetValue(option)
           where value is not null
           from word in new[] { option.Name, value }
           select word,
    ];

    private static string Quote(string word)
    {
        if (word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./:,".Contains(letter)))
        {
            return word;
        }

        return OperatingSystem.IsWindows() ? $"\"{word}\"" : $"'{word.Replace("'", @"'\''")}'";
    }

    /// <summary>Checks every output of a settings file, and sends nothing.</summary>
    private int CheckAll(ParseResult parsed, InstallationPlan plan, TextWriter output)
    {
        WriteSystem(output);
        if (Host.Machine.Linux is { } linux)
        {
            ContainerReport.Write(output, linux);
        }

        bool isSound = OutputCheck.Write(output, plan, Host.Machine);
        string file = Quote(parsed.GetValue(_settings.Config)!);
        return Conclude(output, isSound, $"apa10x show --config {file} --pattern ruler");
    }

    /// <summary>Checks a display output for some lanes, which its closing command lights.</summary>
    private int CheckDpi(ParseResult parsed, TextWriter output, OutputPlan strip, LaneRequest lanes, int? given)
    {
        if (strip.Line.Options.ClockHz is not null)
        {
            throw new UsageException($"--device {strip.Device} has the clock of its own mode. Leave --clock out.");
        }

        (ChipInfo chip, int pixels) = (strip.Line.Chip, given ?? (lanes.Count * ShortStripPixels));
        var device = new Device(strip);
        DrmOutputs displays = device.RequireDisplays(Host.Machine);
        DpiRequest request = DpiReport.CreateRequest(chip, lanes.Cut(pixels, Host)) with
        {
            Board = Boards.ReadDpiBoard(strip),
            HasNoLength = given is null,
        };
        WriteSystem(output);
        bool isSound = DpiReport.Check(output, request, displays, device.Connector, measures: true);
        return Conclude(output, isSound, WordShowCommand(parsed, chip, pixels) + (chip.RestsHigh ? " --invert" : ""));
    }

    /// <summary>The ruler is dim, lights every LED, and is one frame, so the command ends by itself.</summary>
    private string WordShowCommand(ParseResult parsed, ChipInfo chip, int pixels)
    {
        IEnumerable<string> port = ReadGiven(parsed, [_lanes.Option, .. PortOptions, _device.Option]).Select(Quote);
        return $"apa10x show --chip {chip.Name} --pixels {pixels} --pattern ruler {string.Join(' ', port)}";
    }

    /// <summary>Reports on the system and its ports, and gives the timing warnings that it wrote.</summary>
    private string[] WriteMachine(TextWriter output, ChipInfo chip, int pixels)
    {
        WriteSystem(output);
        string[] warned = [];
        if (Host.Machine.Linux is { } linux)
        {
            ContainerReport.Write(output, linux);
            warned = SpidevReport.Write(output, linux, chip, pixels);
        }

        FtdiReport.Write(output, Host.Machine.CreateFtdiContext);
        output.Flush();
        return warned;
    }
}
