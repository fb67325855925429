using Apa10x.Ft232H;

namespace Apa10x.Tests.Adapters;

public class FtdiModelTests
{
    /// <summary>ftd2xx.h lists the HP parts from 17, and their HPN twins in the same order from 26.</summary>
    [Fact]
    public void An_HPN_part_is_driven_as_its_HP_twin()
    {
        static string? Describe(int type) => FtdiModels.FromD2xxType((uint)type, "A1")?.ToString();

        Assert.All(Enumerable.Range(0, 6), i => Assert.Equal(Describe(17 + i) ?? "a known part", Describe(26 + i)));
        Assert.All([25, 32], type => Assert.Null(Describe(type)));
    }
}
