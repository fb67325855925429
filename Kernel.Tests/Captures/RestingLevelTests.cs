using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Captures;

/// <summary>Sampling is judged from a line's pulses, whichever level the chip and a level shifter give them.</summary>
public class RestingLevelTests
{
    [Theory]
    [InlineData("tm1814")]
    [InlineData("tm1814 --invert")]
    [InlineData("tm1829")]
    [InlineData("tm1829 --invert")]
    [InlineData("tm1809 --invert")]
    public void An_exact_waveform_gets_no_allowance_that_hides_a_violation(string chip)
    {
        byte[] capture = ToolRun.Of($"encode --chip {chip} --color FF8001,123456 --format vcd").Succeeds().Output;
        ToolRun.Of(capture, $"decode --chip {chip} --input -").Succeeds();

        // A zero's pulse is 313 or 357 ns.
        ToolRun strict = ToolRun.Of(capture, $"decode --chip {chip} --input - --t0h 200-300");
        Assert.Equal(1, strict.ExitCode);
    }
}
