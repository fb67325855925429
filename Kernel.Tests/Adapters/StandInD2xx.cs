using System.Runtime.InteropServices;
using System.Runtime.Loader;
using System.Text;

namespace Apa10x.Tests.Adapters;

/// <summary>The files through which a test steers Rigs/Windows/ftd2xx.c, and reads what it received.</summary>
internal sealed class StandInD2xx : IDisposable
{
    /// <summary>The tests that load the library into this process share it, so they take turns.</summary>
    public const string Collection = "ftd2xx";

    // Flags, type, location, serial number and description.
    public const string Ft232H = "2 8 17 RIG001 Single RS232-HS";
    public const string Ft232HInAnotherSocket = "2 8 18 RIG001 Single RS232-HS";
    public const string BusyFt232H = "3 8 17 RIG001 Single RS232-HS";

    private static readonly Lazy<nint> s_library = new(LoadLibrary);

    public StandInD2xx() => Attach(Ft232H);

    private delegate uint UseFolder(byte[] folder);

    public Workspace Files { get; } = new();

    public string[] Log => File.Exists(Files["log"]) ? File.ReadAllLines(Files["log"]) : [];

    /// <summary>Gets the bytes that were clocked out.</summary>
    public byte[] Wire => File.Exists(Files["data"]) ? File.ReadAllBytes(Files["data"]) : [];

    /// <summary>Makes the stand-in this process's ftd2xx.</summary>
    public static StandInD2xx InThisProcess()
    {
        var standIn = new StandInD2xx();
        nint function = NativeLibrary.GetExport(s_library.Value, "rig_use");
        Marshal.GetDelegateForFunctionPointer<UseFolder>(function)(Encoding.UTF8.GetBytes($"{standIn.Files.Folder}\0"));
        return standIn;
    }

    /// <summary>Replaces the attached ports at once, since the library may be reading them.</summary>
    public void Attach(params string[] ports)
    {
        File.WriteAllLines(Files["devices.new"], ports);
        File.Move(Files["devices.new"], Files["devices"], overwrite: true);
    }

    public void FailOnce(string call, int status) => File.WriteAllText(Files["fault"], $"{call} {status}");

    public string[] Lines(string start) => [.. Log.Where(line => line.StartsWith(start, StringComparison.Ordinal))];

    public void Dispose() => Files.Dispose();

    private static nint LoadLibrary()
    {
        nint library = NativeLibrary.Load($"{RigFactAttribute.Folder}/windows/libftd2xx.so");
        AssemblyLoadContext.Default.ResolvingUnmanagedDll += (_, name) => name == "ftd2xx" ? library : 0;
        return library;
    }
}
