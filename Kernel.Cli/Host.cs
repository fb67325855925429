using System.Runtime.InteropServices;
using System.Text;
using Apa10x.Dpi;
using Apa10x.Ft232H;
using Apa10x.Pio;
using Apa10x.Spidev;
using Microsoft.Win32.SafeHandles;

namespace Apa10x.Cli;

/// <summary>All that the tool takes from its process.</summary>
internal sealed record Host(Stream Input, Stream Output, TextWriter Error)
{
    private const int EPIPE = 32;

    public bool InputIsTerminal { get; init; }

    public bool OutputIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    public bool AllowsColor { get; init; } = true;

    public Func<(int Columns, int Rows)> GetTerminalSize { get; init; } = () => (80, 24);

    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>Gets the kernel, or null on another system.</summary>
    public ILinux? Linux { get; init; } = OperatingSystem.IsLinux() ? Spidev.Linux.Instance : null;

    public DrmOutputs? Displays { get; init; } = OperatingSystem.IsLinux() ? DrmOutputs.System : null;

    public Func<IFtdiContext> CreateFtdiContext { get; init; } = Ft232HPort.CreateContext;

    public Func<IPioDevice> OpenPio { get; init; } = PioDevice.Open;

    public Func<LedSettings, InstallationInfo> Plan { get; init; } = InstallationInfo.Of;

    public Func<LedSettings, LedController> OpenLeds { get; init; } = LedController.Open;

    /// <summary>
    /// Gets a way to run an action on Ctrl+C, SIGTERM, SIGHUP and SIGQUIT, until the result is disposed. True from the
    /// action keeps the process alive.
    /// </summary>
    public Func<Func<bool>, IDisposable> OnStopSignal { get; init; } = action => new StopSignals(action);

    public static Host FromConsole() => new(Console.OpenStandardInput(), OpenOutput(), Console.Error)
    {
        InputIsTerminal = !Console.IsInputRedirected,
        OutputIsTerminal = !Console.IsOutputRedirected,
        ErrorIsTerminal = !Console.IsErrorRedirected,
        AllowsColor = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
            && Environment.GetEnvironmentVariable("TERM") != "dumb",
        GetTerminalSize = () => Console.WindowWidth > 0 ? (Console.WindowWidth, Console.WindowHeight) : (80, 24),
    };

    public static bool IsClosedPipe(IOException error) => error.HResult == EPIPE;

    public static StreamWriter WriteText(Stream stream) =>
        new(stream, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };

    /// <summary>Writes a message: wrapped between words on a terminal, and as one line in a log.</summary>
    public void Say(string message)
    {
        int width = ErrorIsTerminal ? GetTerminalSize().Columns - 1 : int.MaxValue;
        TextWrap.Wrap(message.Split(' '), firstIndent: "", indent: "  ", width).ForEach(Error.WriteLine);
    }

    /// <summary>Writes the warnings that are not null.</summary>
    public void Warn(params IEnumerable<string?> warnings)
    {
        foreach (string warning in warnings.OfType<string>())
        {
            Say($"warning: {Names.Printable(warning)}");
        }
    }

    private static Stream OpenOutput()
    {
        // The console's own stream ignores a closed pipe, so an endless run would never notice that its reader left.
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            var stream = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!stream.CanSeek)
            {
                return stream;
            }
        }

        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
        {
            Console.OutputEncoding = Encoding.UTF8;
        }

        return Console.OpenStandardOutput();
    }

    private sealed class StopSignals(Func<bool> action) : IDisposable
    {
        private readonly PosixSignalRegistration[] _registrations =
        [
            .. from signal in new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT }
               select PosixSignalRegistration.Create(signal, context => context.Cancel = action()),
        ];

        public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());
    }
}
