using Apa10x;

/// <summary>A program that shows white and then black on a slow port, and never disposes its controller.</summary>
/// <remarks>The runtime knows this class by its name, and runs it in a process that has DOTNET_STARTUP_HOOKS.</remarks>
#pragma warning disable CA1050 // The runtime looks for it in no namespace.
internal static class StartupHook
{
    public static void Initialize()
    {
        var port = new WatchedPort { OnWrite = () => Thread.Sleep(200) };
        LedController leds = LedController.Open(new() { Chip = "ws2801", Pixels = 1 }, _ => port);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Console.WriteLine(Convert.ToHexString(port.Transfers[^1]));
        leds.Show([Sample.White]);
        leds.Show([default(Rgb)]);
    }
}
