using System.CommandLine;
using System.Runtime.InteropServices;
using Apa10x.Cli.Doctor;
using Apa10x.Cli.Options;
using Apa10x.Cli.Output;

namespace Apa10x.Cli.Commands;

internal sealed class DoctorCommand : ToolCommand
{
    /// <summary>The strip that is checked unless a length is given. It fits any port as shipped.</summary>
    private const int ShortStripPixels = 30;

    private readonly SettingsOptions _settings = new(SettingTopic.Chip, SettingTopic.Port, SettingTopic.Layout);

    public DoctorCommand(Host host)
        : base(
            host,
            "doctor",
            "List this machine's ports, or check those that are named, with the cure for each problem. The chip is "
                + "apa104 unless it is given. Nothing is sent, except zeros to time a port that --device names.",
            "apa10x doctor",
            "apa10x doctor --config leds.json",
            "apa10x doctor --chip ws2812b --pixels 144 --device /dev/spidev0.0") => AddAll(_settings.Groups);

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        Setup setup = _settings.Read(parsed, Host, leds => leds.Chip ??= "apa104");
        var checkup = new Checkup(output, Host, setup, HasLength: setup.Size is not null);
        setup.Fit(ShortStripPixels * setup.Lanes.Count);
        IReadOnlyList<Device> devices = setup.Info.Devices;
        PortDoctor[] doctors =
            [new SpidevDoctor(checkup), new PioDoctor(checkup), new FtdiDoctor(checkup), new DpiDoctor(checkup)];

        WriteSystem(output);
        if (devices.All(device => device.Kind == DeviceKind.Simulated))
        {
            Array.ForEach(doctors, doctor => doctor.Survey(setup.Info.Chips[0]));
            WriteWarnings(output, setup.ListWarnings(setup.Info.PlanPorts()));
            output.WriteFinding("No device is named, so no port was checked. Add --device to check one.");
            return ExitCode.Success;
        }

        bool isSound = true;
        foreach (Device device in devices)
        {
            output.WriteFinding(TimingReport.Describe(device.Outputs));
            PortDoctor? doctor = doctors.FirstOrDefault(each => each.Kind == device.Kind);
            output.WriteCures(doctor is null ? "These LEDs would only be simulated. Give them a device." : null);
            isSound &= doctor?.Examine(device) ?? false;
        }

        WriteWarnings(output, setup.ListWarnings(ports: []));
        output.WriteFinding(isSound ? "To light the strip:" : "Once that is mended, to light the strip:");
        output.WriteFinding($"  {FormatShowCommand(parsed, checkup)}");
        return isSound ? ExitCode.Success : ExitCode.CheckFailed;
    }

    private static void WriteWarnings(TextWriter output, IEnumerable<string> warnings) =>
        Array.ForEach([.. warnings], warning => output.WriteFinding($"Warning: {warning}"));

    private void WriteSystem(TextWriter output)
    {
        output.WriteFinding($"System: {RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture}");
        output.WriteFinding($"SIMD path: {LedEncoder.SimdPath.ToString().ToUpperInvariant()}");
        if (RuntimeInformation.ProcessArchitecture == Architecture.Arm)
        {
            output.WriteCures("32-bit ARM has no SIMD in .NET. A 64-bit system encodes faster.");
        }

        if (Host.Linux is { } linux)
        {
            ContainerReport.Write(output, linux);
        }
    }

    /// <summary>The ruler is dim, lights every LED, and is one frame, so the command ends by itself.</summary>
    private static string FormatShowCommand(ParseResult parsed, Checkup checkup)
    {
        List<string> words = [.. parsed.Tokens.Skip(1).Select(token => Quote(token.Value))];
        bool hasChip = words.Contains("--chip") || checkup.Setup.ConfigPath is not null;
        words.AddRange(hasChip ? [] : ["--chip", checkup.Setup.Info.Chips[0].Name]);
        words.AddRange(checkup.HasLength ? [] : ["--pixels", $"{checkup.Setup.Info.PixelCount}"]);
        return $"apa10x show {string.Join(' ', words)} --pattern ruler";
    }

    private static string Quote(string word) =>
        word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./:,".Contains(letter)) ? word
        : OperatingSystem.IsWindows() ? $"\"{word}\""
        : $"'{word.Replace("'", @"'\''")}'";
}
