using Microsoft.CodeAnalysis;

namespace Apa10x.Tests.Generators;

/// <summary>What the generator wrote and reported, and the project with its files in it.</summary>
internal sealed record GeneratorRun(GeneratedSourceResult[] Files, Diagnostic[] Reports, Compilation Output)
{
    public string Text => Assert.Single(Files).SourceText.ToString();

    public static void AssertNoWarning(IEnumerable<Diagnostic> diagnostics) =>
        Assert.Empty(diagnostics.Where(each => each.Severity >= DiagnosticSeverity.Warning).Select(each => $"{each}"));

    public void AssertCompilesCleanly(int classes)
    {
        Assert.Empty(Reports);
        Assert.Equal(classes, Files.Length);
        AssertNoWarning(Output.GetDiagnostics());
    }

    /// <summary>Asserts that there is one diagnostic, with this id, on this code, and with these words in it.</summary>
    public Diagnostic AssertReports(string id, string code, string words)
    {
        Diagnostic report = Assert.Single(Reports);
        Location place = report.Location;
        Assert.Equal((id, code), (report.Id, place.SourceTree!.GetText().ToString(place.SourceSpan)));
        Assert.Contains(words, report.GetMessage(null));
        Assert.DoesNotContain("Parameter", report.GetMessage(null));
        return report;
    }

    /// <summary>Asserts one error, and no code that could add errors of the compiler's.</summary>
    public void AssertRefuses(string id, string code, string words)
    {
        Assert.Equal(DiagnosticSeverity.Error, AssertReports(id, code, words).Severity);
        Assert.Empty(Files);
    }
}
