using System.Runtime.InteropServices;

namespace Apa10x.Dpi;

/// <summary>Gives each errno its cause and its cure.</summary>
internal static class DrmErrors
{
    public const int EINTR = 4;
    public const int EAGAIN = 11;
    public const int EINVAL = 22;

    /// <summary>The purpose of setting the mode.</summary>
    public const string SwitchOn = "be switched on";

    private const int EPERM = 1;
    private const int ENOENT = 2;
    private const int ENXIO = 6;
    private const int ENOMEM = 12;
    private const int EACCES = 13;
    private const int EBUSY = 16;
    private const int ENODEV = 19;
    private const int ENOSPC = 28;

    public static Exception ForOpen(DrmOutput output, int errno) => errno switch
    {
        EACCES or EPERM => new UnauthorizedAccessException(
            $"No permission to open {output.Node}. Join its group (sudo usermod -aG video $USER), then log in again."),
        ENOENT => new FileNotFoundException(
            $"{output.Node}, the device of {output.Name}, does not exist. In a container, pass it through.",
            output.Node),
        _ => ForCall(output, errno, "be opened"),
    };

    public static IOException ForCall(DrmOutput output, int errno, string purpose) => new(errno switch
    {
        // Without privileges, the kernel answers EACCES to one who is not the device's master.
        EBUSY or EACCES or EPERM =>
            $"Another program holds {output.Name} ({output.Node}), such as a desktop or another LED player. "
            + $"Stop it; 'sudo fuser -v {output.Node}' names it.",
        ENODEV or ENXIO =>
            $"{output.Name} has gone away: the driver of {output.Node} was unbound. Open it again when it is back.",
        ENOMEM or ENOSPC =>
            $"{output.Name} could not {purpose}, for lack of video memory. Raise the cma setting, or use fewer lines.",
        EINVAL when purpose == SwitchOn && output.Obstacle is { } obstacle =>
            $"{output.Name} could not {purpose}. {obstacle}",
        EINVAL =>
            $"{output.Name} could not {purpose}: its driver refuses the mode. Try fewer lines, and see dmesg.",
        _ =>
            $"{output.Name} could not {purpose}: errno {errno} ({Marshal.GetPInvokeErrorMessage(errno)}). See dmesg.",
    });
}
