using System.CommandLine;
using System.Runtime.InteropServices;
using Apa10x.Cli.Doctor;
using Apa10x.Cli.Options;
using Apa10x.Cli.Output;
using Apa10x.Dpi;

namespace Apa10x.Cli.Commands;

internal sealed class DoctorCommand : ToolCommand
{
    /// <summary>The strip for which bufsiz is advised, unless another is named.</summary>
    private const int LongStripPixels = 1024;

    /// <summary>The strip that the closing command lights. It fits any port as shipped.</summary>
    private const int ShortStripPixels = 30;

    private readonly Option<string> _device = Values.Text(
        "--device",
        DpiDevice.SyntaxWithPorts,
        "Also check the waveform on this device. An SPI port is timed with zeros.");

    private readonly Option<string> _chip = Values.Text("--chip", "NAME", "The LEDs to plan for. Default: apa104.");
    private readonly Option<string> _pixels = Values.Text("--pixels", "N", "The strip's length.");
    private readonly Option<string> _clock = Values.Text("--clock", "HZ", "The SPI clock to request, such as 2.4MHz.");
    private readonly BoardOptions _board = new();

    public DoctorCommand(Host host)
        : base(
            host,
            "doctor",
            "List this machine's SPI ports, with the cure for each problem. Nothing is sent unless --device is given.",
            "apa10x doctor",
            $"apa10x doctor --chip ws2812b --pixels 144 --device {DeviceOption.Example}") =>
        AddAll([_device, _chip, _pixels, .. PortOptions]);

    /// <summary>Gets the options that steer the plan for a device.</summary>
    private Option[] PortOptions => [_clock, .. _board.All];

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        ChipInfo chip = parsed.Read(_chip, ChipInfo.Parse) ?? ChipInfo.Get(Chip.Apa104);
        int? pixels = parsed.ReadWhole(_pixels, 1, Limits.Pixels);
        var options = new LedOptions { ClockHz = parsed.Read<int?>(_clock, text => ValueParser.Hertz(text)) };
        if (parsed.GetValue(_device) is not { } device)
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

            return Tool.Success;
        }

        if (DpiDevice.IsNamed(device))
        {
            return CheckDpi(parsed, output, device, chip, pixels ?? ShortStripPixels);
        }

        // The report comes before the port is opened, since it explains most failures to open one.
        Func<ISpiPort> open = DeviceOption.Prepare(device, _board, parsed, Host.Machine);
        string[] warned = WriteMachine(output, chip, pixels ?? LongStripPixels);
        using ISpiPort port = open();
        var plan = new LedEncoder(chip.Chip, options, port);
        output.WriteFinding($"Plan: {TimingReport.Headline(plan)}");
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
        return isSound ? Tool.Success : Tool.CheckFailed;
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
        if (word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./:".Contains(letter)))
        {
            return word;
        }

        return OperatingSystem.IsWindows() ? $"\"{word}\"" : $"'{word.Replace("'", @"'\''")}'";
    }

    /// <summary>Checks a display output for a lane of some length. Its closing command lights lane 0.</summary>
    private int CheckDpi(ParseResult parsed, TextWriter output, string device, ChipInfo chip, int pixels)
    {
        if (parsed.GetValue(_clock) is not null)
        {
            throw new UsageException($"--device {device} has the clock of its own mode. Leave --clock out.");
        }

        var display = DpiDevice.Read(device, _board, parsed, Host.Machine);
        DpiRequest lane = DpiReport.CreateRequest(chip, pixels);
        WriteSystem(output);
        bool isSound = DpiReport.Check(output, lane, display);
        return Conclude(output, isSound, WordShowCommand(parsed, chip, pixels) + (chip.RestsHigh ? " --invert" : ""));
    }

    /// <summary>The ruler is dim, lights every LED, and is one frame, so the command ends by itself.</summary>
    private string WordShowCommand(ParseResult parsed, ChipInfo chip, int pixels)
    {
        IEnumerable<string> port = ReadGiven(parsed, [.. PortOptions, _device]).Select(Quote);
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
