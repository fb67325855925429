using System.Runtime.InteropServices;

namespace Apa10x.Spidev;

/// <summary>The system calls that the port makes. Like the kernel's own, they give a negated errno on failure.</summary>
internal interface ILinux
{
    int Open(string path, out SafeHandle handle);

    int Ioctl(SafeHandle handle, uint request, ref byte argument);

    /// <summary>Gives null if the file cannot be read.</summary>
    string? ReadText(string path);

    string ResolveLink(string path);
}
