using System.Runtime.InteropServices;

namespace Apa10x.Spidev;

/// <summary>The system calls that the port makes. Like the kernel's, they give a negated errno on failure.</summary>
internal interface ILinux
{
    int Open(string path, out SafeHandle handle);

    int Ioctl(SafeHandle handle, uint request, ref byte argument);

    /// <summary>Takes an advisory lock on a file or folder, without waiting. It lasts as long as the handle.</summary>
    int Lock(string path, out SafeHandle handle);

    /// <summary>Gives null if the file cannot be read.</summary>
    string? ReadText(string path);

    /// <summary>Gives the names in a folder, or none if it cannot be read.</summary>
    IReadOnlyList<string> List(string folder);

    /// <summary>Gives the last part of a link's target, or null if the path is no link.</summary>
    string? ReadLinkName(string path);

    /// <summary>Gives the numbers of a character device as MAJOR:MINOR, or null if the path is none.</summary>
    string? ReadDeviceNumbers(string path);
}
