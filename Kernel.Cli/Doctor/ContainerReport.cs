using Apa10x.Spidev;

namespace Apa10x.Cli.Doctor;

/// <summary>Says what a container hides from the other reports, and how to let it in.</summary>
internal static class ContainerReport
{
    /// <summary>The files that Docker, Podman, systemd-nspawn and Kubernetes leave in a container.</summary>
    private static readonly string[] s_marks =
    [
        "/.dockerenv",
        "/run/.containerenv",
        "/run/systemd/container",
        "/var/run/secrets/kubernetes.io/serviceaccount/namespace",
    ];

    public static void Write(TextWriter output, ILinux linux)
    {
        if (!IsInContainer(linux))
        {
            return;
        }

        string[] cures = [.. FindHidden(linux)];
        output.WriteFinding(cures.Length == 0
            ? "Container: it hides nothing that is needed"
            : "Container: it hides part of the machine. The flags are those of 'docker run'");
        output.WriteCures(cures);
    }

    /// <summary>A runtime that leaves no file still shows by the mount with which it masks /sys/firmware.</summary>
    private static bool IsInContainer(ILinux linux) =>
        s_marks.Any(path => linux.ReadText(path) is not null)
        || (linux.ReadText("/proc/self/mounts") ?? "").Contains(" /sys/firmware tmpfs ", StringComparison.Ordinal);

    private static IEnumerable<string> FindHidden(ILinux linux)
    {
        bool seesBoard = linux.ReadText(PiModel.CompatiblePath) is not null;
        if (!seesBoard)
        {
            yield return "It cannot see the device tree in /proc/device-tree, which names the board. "
                + "Unmask /sys/firmware with --security-opt systempaths=unconfined, or give apa10x --board.";
        }

        bool mayNeedConfig = !seesBoard || BoardDetector.IdentifyMachine(linux).Core is not null;
        if (mayNeedConfig && ConfigFile.Find(linux) is null)
        {
            yield return "It cannot see config.txt, which sets the core clock of a Pi 0-4. "
                + "Mount it with -v /boot/firmware:/boot/firmware:ro.";
        }

        bool seesSpidev = linux.List("/dev").Any(name => name.StartsWith("spidev", StringComparison.Ordinal));
        if (!seesSpidev)
        {
            yield return "It cannot see any spidev node. Pass one in with --device /dev/spidev0.0.";
        }

        if (!seesSpidev && linux.List("/dev/bus/usb").Count == 0)
        {
            yield return "It cannot see USB, which an FT232H needs. "
                + "Mount it with -v /dev/bus/usb:/dev/bus/usb --device-cgroup-rule 'c 189:* rwm'.";
        }
    }
}
