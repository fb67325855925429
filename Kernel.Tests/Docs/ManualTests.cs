using System.Text.RegularExpressions;

namespace Apa10x.Tests.Docs;

/// <summary>The manual's links and quotes. ManualSamples.targets compiles its C# blocks.</summary>
public partial class ManualTests
{
    private static string[] Pages =>
    [
        .. Directory.GetFiles(Workspace.Repository, "*.md"),
        .. Directory.GetFiles(Path.Combine(Workspace.Repository, "docs"), "*.md", SearchOption.AllDirectories),
        Path.Combine(Workspace.Repository, "samples", "README.md"),
    ];

    [Fact]
    public void Every_line_that_is_quoted_from_a_sample_is_in_it()
    {
        Match[] quotes = [.. Pages.SelectMany(page => Quote().Matches(File.ReadAllText(page)))];
        Assert.NotEmpty(quotes);
        foreach (Match quote in quotes)
        {
            string sample = File.ReadAllText(Path.Combine(Workspace.Repository, quote.Groups["file"].Value));
            Assert.All(quote.Groups["code"].Value.Split('\n'), line => Assert.Contains(line.Trim(), sample));
        }
    }

    [Fact]
    public void The_README_leads_to_every_page()
    {
        string readme = File.ReadAllText(Path.Combine(Workspace.Repository, "README.md"));
        IEnumerable<string> names = Pages.Select(page => Path.GetRelativePath(Workspace.Repository, page));
        Assert.All(names.Except(["README.md"]), name => Assert.Contains($"]({name.Replace('\\', '/')}", readme));
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_every_anchor_to_a_heading()
    {
        (string Page, Match Link)[] links =
            [.. Pages.SelectMany(page => RelativeLink().Matches(ReadProse(page)).Select(link => (page, link)))];
        Assert.Contains(links, each => each.Link.Groups["anchor"].Success);

        string[] broken =
        [
            .. from each in links
               where !Resolves(each.Page, each.Link)
               select $"{Path.GetFileName(each.Page)}: {each.Link.Groups["target"]}",
        ];
        Assert.True(broken.Length == 0, $"These links lead nowhere:\n{string.Join('\n', broken)}");
    }

    private static bool Resolves(string page, Match link)
    {
        string file = link.Groups["file"].Value;
        string target = file.Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, file);
        Group anchor = link.Groups["anchor"];
        return anchor.Success ? File.Exists(target) && ListAnchors(target).Contains(anchor.Value) : Path.Exists(target);
    }

    /// <summary>Names the headings as GitHub does, which numbers the repeats of a name from 1.</summary>
    private static IEnumerable<string> ListAnchors(string page) => Heading().Matches(ReadProse(page))
        .Select(heading => Punctuation().Replace(heading.Groups["title"].Value, ""))
        .GroupBy(title => title.ToLowerInvariant().Replace(' ', '-'))
        .SelectMany(repeats => repeats.Select((_, index) => index == 0 ? repeats.Key : $"{repeats.Key}-{index}"));

    /// <summary>Leaves out the code blocks, where a shell comment looks like a heading.</summary>
    private static string ReadProse(string page) => CodeBlock().Replace(File.ReadAllText(page), "");

    [GeneratedRegex(@"\]\((?<target>(?<file>[^)#:]*)(#(?<anchor>[^)]*))?)\)")]
    private static partial Regex RelativeLink();

    [GeneratedRegex(@"<!-- (?<file>samples/\S+) -->\s*```\w*(?<code>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Quote();

    [GeneratedRegex(@"^#+ (?<title>.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();

    [GeneratedRegex(@"^ *```.*?^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
