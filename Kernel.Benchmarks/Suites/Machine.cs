using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using BenchmarkDotNet.Environments;

namespace Apa10x.Benchmarks;

/// <summary>Names the machine that a run was on.</summary>
internal static class Machine
{
    public static string Describe(HostEnvironmentInfo host) =>
        $"{host.Cpu.Value.ProcessorName}{DescribeX86()}, {Environment.ProcessorCount} cores, {host.Architecture}; "
        + $"{RuntimeInformation.OSDescription}; {RuntimeInformation.FrameworkDescription}";

    /// <summary>A virtual machine may hide the processor's name, but not its family and model.</summary>
    private static string DescribeX86()
    {
        if (!X86Base.IsSupported)
        {
            return "";
        }

        int signature = X86Base.CpuId(1, 0).Eax;
        int family = ((signature >> 8) & 0xF) + ((signature >> 20) & 0xFF);
        int model = ((signature >> 4) & 0xF) | ((signature >> 12) & 0xF0);
        return $" (family {family}, model {model})";
    }
}
