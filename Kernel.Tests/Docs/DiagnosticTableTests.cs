extern alias generator;

using generator::Apa10x.Generators;
using Microsoft.CodeAnalysis;

namespace Apa10x.Tests.Docs;

public class DiagnosticTableTests
{
    [Fact]
    public void Reference_lists_every_diagnostic_with_its_cure()
    {
        DiagnosticDescriptor[] all =
            [.. typeof(Diagnostics).GetFields().Select(field => field.GetValue(null)).OfType<DiagnosticDescriptor>()];
        Assert.All(all, each => Assert.EndsWith(".", $"{each.Description}"));

        IEnumerable<string> rows =
            from each in all
            orderby each.Id
            select $"| {each.Id} | {each.DefaultSeverity} | {each.Title}. | {each.Description} |";
        GeneratedFile.AssertCurrent("docs/reference/diagnostics.md", $"""
            # Diagnostics

            [The generator](../guides/generator.md) either fills a marked class, or reports an error that says why it
            cannot. An error cannot be suppressed, since the class stays empty. With a warning the class is filled, and
            you can turn the warning off with `#pragma warning disable` and its id. APA011 comes from an analyzer, so
            you see it only if analyzers are on.

            | Id | Level | Meaning | What to do |
            |---|---|---|---|
            {string.Join('\n', rows)}

            """);
    }
}
