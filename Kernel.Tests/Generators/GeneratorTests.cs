using Microsoft.CodeAnalysis;

namespace Apa10x.Tests.Generators;

/// <summary>What the generator writes, and when it writes it again.</summary>
public class GeneratorTests
{
    [Fact]
    public void Own_windows_change_the_plan()
    {
        GeneratorRun run = GeneratorHost.Default.Run("""
            [OneWireEncoder(
                Chip.Apa104, ClockHz = 3_000_000, T0LMinNs = 600, T1HMinNs = 600, MinResetMicroseconds = 400)]
            partial class E;
            """);
        Assert.Empty(run.Reports);
        Assert.Contains("151 bytes", run.Text);
    }

    [Theory]
    [InlineData("OneWireEncoder(Chip.Tm1814)", "The gain is 7 of 63, about 10 mA a channel")]
    [InlineData("OneWireEncoder(Chip.Tm1814)", "line rests high")]
    [InlineData("OneWireEncoder(Chip.Tm1814)", "After 450 ms without a frame the chip starts a demo")]
    [InlineData("OneWireEncoder(Chip.Tm1814)", "Evidence: nominal")]
    [InlineData("OneWireEncoder(Chip.Tm1814)", @"T0L .* assumed window\n")]
    [InlineData("OneWireEncoder(Chip.Tm1814, T0LMinNs = 800)", @"T0L .* own window\n")]
    [InlineData("ClockedEncoder(Chip.Ws2801)", "rests for 500 µs latches the frame")]
    public void The_doc_comment_tells_what_a_driver_must_know(string attribute, string pattern) =>
        Assert.Matches(pattern, GeneratorHost.Default.Run($"[{attribute}] partial class E;").Text);

    [Theory]
    [InlineData("[OneWireEncoder(Chip.Apa104)] partial class E;", "Apa104", "Ws2812b")]
    [InlineData("[ClockedEncoder(Chip.Hd108, Channels = \"grb\")] partial class E;", "grb", "brg")]
    public void Only_an_edit_of_the_attribute_emits_again(string source, string before, string after)
    {
        GeneratorHost host = GeneratorHost.Default;
        Compilation project = host.Compile(source, "class Other;");
        GeneratorDriver driver = host.CreateDriver().RunGenerators(project);
        GeneratorRunResult Edit(int file, string text)
        {
            project = project.ReplaceSyntaxTree(project.SyntaxTrees.ElementAt(file), host.Parse(text));
            driver = driver.RunGenerators(project);
            return driver.GetRunResult().Results.Single();
        }

        GeneratorRunResult elsewhere = Edit(file: 1, "class Other { int _field; }");
        Assert.All(["Parse", "Plan", "Spec"], name => Assert.True(AreCached(elsewhere.TrackedSteps[name]), name));
        Assert.True(AreCached(GetOutputSteps(Edit(file: 0, "// Moved down.\n" + source))));
        Assert.False(AreCached(GetOutputSteps(Edit(file: 0, source.Replace(before, after)))));
    }

    [Theory]
    [InlineData("Apa104", "namespace Porch; [OneWireEncoder(Chip.Apa104)] static partial class Lights;")]
    [InlineData("Apa102", "[ClockedEncoder(Chip.Apa102)] partial class Stairs;")]
    public Task Emitted_source_snapshot(string name, string source)
    {
        GeneratorHost host = GeneratorHost.Default;
        return Verify(host.CreateDriver().RunGenerators(host.Compile(source))).UseFileName(name);
    }

    [Theory]
    [InlineData("EightSlots", """
        [OneWireEncoder(Chip.Apa104, ClockHz = 6_400_000, Order = ColorOrder.Grb, Slots = 8)]
        static partial class PorchLights;
        """)]
    [InlineData("Packed", "[OneWireEncoder(Chip.Sm16825)] static partial class Ceiling;")]
    [InlineData("TwoPixelTypes", "[ClockedEncoder(Chip.Hd108)] partial class Garden;")]
    public Task Public_part_snapshot(string name, string source)
    {
        string text = GeneratorHost.Default.Run(source).Text;
        return Verify(text[..text.IndexOf("namespace Apa10x.Generated", StringComparison.Ordinal)]).UseFileName(name);
    }

    private static IEnumerable<IncrementalGeneratorRunStep> GetOutputSteps(GeneratorRunResult result) =>
        result.TrackedOutputSteps.SelectMany(pair => pair.Value);

    private static bool AreCached(IEnumerable<IncrementalGeneratorRunStep> steps)
    {
        IncrementalStepRunReason[] reasons = [.. steps.SelectMany(step => step.Outputs).Select(each => each.Reason)];
        Assert.NotEmpty(reasons);
        return reasons.All(reason => reason is IncrementalStepRunReason.Cached or IncrementalStepRunReason.Unchanged);
    }
}
