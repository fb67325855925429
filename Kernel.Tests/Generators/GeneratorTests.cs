using Microsoft.CodeAnalysis;

namespace Apa10x.Tests.Generators;

public class GeneratorTests
{
    private const string Encoder = "[OneWireEncoder(Chip.Apa104)]";

    [Theory]
    [InlineData(1, $"{Encoder} public static partial class InGlobalNamespace;")]
    [InlineData(1, $"namespace A.@event; static partial class Outer<T, @in> where T : new() {{ {Encoder} private sealed partial class @class<U>; }}")]
    [InlineData(1, $"readonly partial record struct A {{ partial interface I {{ partial record R {{ {Encoder} partial record class E; }} }} }}")]
    [InlineData(4, $"namespace A {{ {Encoder} partial class E; {Encoder} partial class E<T>; {Encoder} partial class e_; }} namespace B {{ {Encoder} partial class E; }}")]
    [InlineData(2, $"{Encoder} partial class Lights; {Encoder} partial class LIGHTS;")]
    [InlineData(1, $"class Unsafe; class Frame; class Vector128; namespace N {{ class Rgb; class System; class Span<T>; {Encoder} partial class Apa10x; }}")]
    public void Any_place_compiles_with_no_warning(int files, string source)
    {
        (GeneratorRunResult result, Compilation output) = GeneratorHost.Run(source);
        Assert.Equal(files, result.GeneratedSources.Length);
        Assert.Empty(result.Diagnostics);
        Assert.DoesNotContain(output.GetDiagnostics(), diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);
    }

    [Fact]
    public void Every_one_wire_chip_compiles_at_its_default_clock()
    {
        Chip[] chips = [.. ChipInfo.All.Where(chip => chip.Timing is not null).Select(chip => chip.Chip)];
        (GeneratorRunResult result, Compilation output) = GeneratorHost.Run(string.Concat(chips.Select(chip => $"[OneWireEncoder(Chip.{chip})] partial class {chip};")));
        Assert.Empty(result.Diagnostics);
        Assert.DoesNotContain(output.GetDiagnostics(), diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);
        Assert.All(chips, chip => Assert.Contains(result.GeneratedSources, file => file.HintName.StartsWith(chip.ToString().Replace("_", "") + ".", StringComparison.Ordinal)
            && file.SourceText.ToString().Contains($"A zero is {new LedEncoder(chip).Waveform!.Symbols.Zero} ", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData($"{Encoder} class E;", "APA001", "E", "Add the 'partial' modifier")]
    [InlineData($"class Outer {{ {Encoder} partial class E; }}", "APA001", "Outer", "'Outer' is not partial")]
    [InlineData($"{Encoder} file partial class E;", "APA009", "E", "Replace 'file'")]
    public void A_class_that_cannot_be_filled_is_reported(string source, string id, string location, string cure) => AssertReports(source, id, location, cure);

    [Theory]
    [InlineData("Chip.Apa102", "APA002", "Chip.Apa102", "Use Apa102Encoder or LedEncoder")]
    [InlineData("Chip.Ws2801", "APA002", "Chip.Ws2801", "Use Ws2801Encoder or LedEncoder")]
    [InlineData("Chip.Apa104, ClockHz = 3_000_000", "APA003", "ClockHz = 3_000_000", "T0L is 666.7 ns, outside 700-1000 ns. The nearest clocks that work: 2.1053-2.8571 MHz")]
    [InlineData("Chip.Ws2811, Slots = 3", "APA003", "Slots = 3", "No clock works with that length")]
    [InlineData("Chip.Apa104, ClockHz = int.MaxValue", "APA003", "ClockHz = int.MaxValue", "nearest clocks")]
    [InlineData("Chip.Apa104, ClockHz = 1", "APA003", "ClockHz = 1", "nearest clocks")]
    [InlineData("Chip.Apa104, ClockHz = 2_850_000", "APA004", "ClockHz = 2_850_000", "1.8 ns of margin")]
    [InlineData("Chip.Apa104, ClockHz = 2_400_000, T1LMinNs = 600", "APA005", "T1LMinNs = 600", "T1L window (600-550 ns) is impossible")]
    [InlineData("Chip.Apa104, T0HMaxNs = int.MaxValue", "APA005", "T0HMaxNs = int.MaxValue", "runs into T1H")]
    [InlineData("Chip.Apa104, PeriodMinNs = int.MinValue", "APA005", "PeriodMinNs = int.MinValue", "impossible")]
    [InlineData("(Chip)99", "APA006", "(Chip)99", "Use a named value")]
    [InlineData("Chip.Apa104, ClockHz = -5", "APA006", "ClockHz = -5", "ClockHz is -5")]
    [InlineData("Chip.Apa104, Slots = 0", "APA006", "Slots = 0", "from 3 to 8.")]
    [InlineData("Chip.Apa104, Order = (ColorOrder)(-1)", "APA006", "Order = (ColorOrder)(-1)", "named ColorOrder")]
    [InlineData("Chip.Apa104, ResetMicroseconds = int.MaxValue", "APA006", "ResetMicroseconds = int.MaxValue", "from 50 to")]
    [InlineData("Chip.Apa104, Zero = \"010\", One = null", "APA006", "Zero = \"010\"", "such as 1000 and 1110")]
    [InlineData("Chip.Apa104, Zero = \"1000\", One = \"1100\"", "APA007", "Zero = \"1000\"", "set AcceptTimingViolations")]
    [InlineData("Chip.Apa104, Zero = \"1000\", One = \"1100\", AcceptTimingViolations = true", "APA008", "AcceptTimingViolations = true", "T0L is 1250 ns")]
    public void Each_mistake_has_its_id_place_and_cure(string arguments, string id, string location, string cure) =>
        AssertReports($"[OneWireEncoder({arguments})] partial class E;", id, location, cure);

    [Theory]
    [InlineData("[OneWireEncoder] partial class E;")]
    [InlineData("[OneWireEncoder(\"apa104\")] partial class E;")]
    [InlineData("[OneWireEncoder(Chip.Nope)] partial class E;")]
    [InlineData("[OneWireEncoder(Chip.Apa104, ClockHz = 2.4, Nope = 1, Slots = new[] { 3 })] partial class E;")]
    [InlineData("[OneWireEncoder(Chip.Apa104, ClockHz = )] partial class ;")]
    [InlineData($"{Encoder} partial class E; {Encoder} partial class E;")]
    public void Code_that_does_not_compile_is_left_to_the_compiler(string source)
    {
        (GeneratorRunResult result, Compilation output) = GeneratorHost.Run(source);
        Assert.Empty(result.Diagnostics);
        Assert.Contains(output.GetDiagnostics(), diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
    }

    [Fact]
    public void Own_windows_change_the_plan()
    {
        (GeneratorRunResult result, _) = GeneratorHost.Run("[OneWireEncoder(Chip.Apa104, ClockHz = 3_000_000, T0LMinNs = 600, T1HMinNs = 600, MinResetMicroseconds = 400)] partial class E;");
        Assert.Empty(result.Diagnostics);
        Assert.Contains("151 bytes", result.GeneratedSources.Single().SourceText.ToString());
    }

    [Fact]
    public void Only_an_edit_of_the_attribute_emits_again()
    {
        const string Source = $"using Apa10x; {Encoder} partial class E;";
        Compilation compilation = GeneratorHost.Compile(Source, "class Other;");
        GeneratorDriver driver = GeneratorHost.CreateDriver().RunGenerators(compilation);
        GeneratorRunResult Edit(int file, string text)
        {
            compilation = compilation.ReplaceSyntaxTree(compilation.SyntaxTrees.ElementAt(file), GeneratorHost.Parse(text));
            return (driver = driver.RunGenerators(compilation)).GetRunResult().Results.Single();
        }

        static bool IsCached(IEnumerable<IncrementalGeneratorRunStep> steps) =>
            steps.SelectMany(step => step.Outputs).ToArray() is { Length: > 0 } outputs && outputs.All(output => output.Reason is IncrementalStepRunReason.Cached or IncrementalStepRunReason.Unchanged);

        GeneratorRunResult elsewhere = Edit(1, "class Other { int _field; }");
        Assert.All(["Parse", "Plan", "Spec"], name => Assert.True(IsCached(elsewhere.TrackedSteps[name]), name));
        Assert.True(IsCached(Edit(0, "// Moved down.\n" + Source).TrackedOutputSteps.SelectMany(pair => pair.Value)));
        Assert.False(IsCached(Edit(0, Source.Replace("Apa104", "Ws2812b")).TrackedOutputSteps.SelectMany(pair => pair.Value)));
    }

    [Theory]
    [InlineData("ThreeSlots", $"namespace Porch; {Encoder} static partial class Lights;")]
    [InlineData("EightSlots", "[OneWireEncoder(Chip.Apa104, ClockHz = 6_400_000, Order = ColorOrder.Grb, Slots = 8)] static partial class PorchLights;")]
    [InlineData("Apa102", "namespace Apa10x { class OrderedKernelsAttribute : System.Attribute; [OrderedKernels] partial class OrderedKernels; }")]
    public Task Emitted_source_snapshot(string name, string source) =>
        Verify(GeneratorHost.CreateDriver().RunGenerators(GeneratorHost.Compile("using Apa10x; " + source))).UseFileName(name);

    private static void AssertReports(string source, string id, string location, string cure)
    {
        (GeneratorRunResult result, _) = GeneratorHost.Run(source);
        Diagnostic diagnostic = Assert.Single(result.Diagnostics);
        Assert.Equal((id, location), (diagnostic.Id, diagnostic.Location.SourceTree!.GetText().ToString(diagnostic.Location.SourceSpan)));
        Assert.Contains(cure, diagnostic.GetMessage(null));
        Assert.DoesNotContain("Parameter", diagnostic.GetMessage(null));
        Assert.Equal(id is "APA004" or "APA008" ? 1 : 0, result.GeneratedSources.Length);
        Assert.Equal(id switch { "APA004" => DiagnosticSeverity.Warning, "APA008" => DiagnosticSeverity.Info, _ => DiagnosticSeverity.Error }, diagnostic.Severity);
    }
}
