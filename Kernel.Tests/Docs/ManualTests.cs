using System.Text.RegularExpressions;

namespace Apa10x.Tests.Docs;

/// <summary>The manual's links. ManualSamples.targets compiles its C# blocks.</summary>
public partial class ManualTests
{
    private static readonly string s_docs = Path.Combine(Workspace.Repository, "docs");

    [Fact]
    public void Every_link_leads_to_a_file()
    {
        string[] pages = [.. Directory.GetFiles(s_docs, "*.md"), Path.Combine(Workspace.Repository, "README.md")];
        Assert.Empty(
            from page in pages
            from link in Link().Matches(File.ReadAllText(page))
            where !Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
            select link.Value);
    }

    [GeneratedRegex(@"\]\(([^)#:]+)[#)]")]
    private static partial Regex Link();
}
