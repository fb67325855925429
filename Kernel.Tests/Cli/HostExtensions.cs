using Apa10x.Cli;

namespace Apa10x.Tests.Cli;

internal static class HostExtensions
{
    /// <summary>Has the tool see and plan for a model of a machine.</summary>
    public static Host On(this Host host, Machine machine) => host with
    {
        Linux = machine.Linux,
        Displays = machine.Displays,
        CreateFtdiContext = machine.CreateFtdiContext,
        Plan = settings => InstallationInfo.Of(settings, machine),
    };
}
