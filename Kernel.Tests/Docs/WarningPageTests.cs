using System.Reflection;
using System.Xml.Linq;

namespace Apa10x.Tests.Docs;

/// <summary>The reference of warnings comes from the comments on their ids.</summary>
public class WarningPageTests
{
    private const string Introduction = """
        # Warnings

        A warning says that something could go wrong. Its message has the cause and the cure for your case. The
        controller gives each warning with its id, which never changes, so a program may act on it. A port that is
        known to garble the LEDs gets no warning, but [is refused](../guides/hardware.md#what-is-refused).

        | Id | Cause and cure |
        |---|---|

        """;

    [Fact]
    public void Every_id_is_explained()
    {
        IEnumerable<string> rows = ListRows(typeof(Warning)).Concat(ListRows(typeof(LedWarning))).Order();
        GeneratedFile.AssertCurrent("docs/reference/warnings.md", Introduction + string.Concat(rows));
    }

    private static IEnumerable<string> ListRows(Type type)
    {
        const BindingFlags Constants = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        var comments = XElement.Load(Path.ChangeExtension(type.Assembly.Location, "xml"));
        XElement[] members = [.. comments.Descendants("member")];
        foreach (FieldInfo id in type.GetFields(Constants).Where(field => field.IsLiteral))
        {
            XElement member = Assert.Single(members, each => (string?)each.Attribute("name") == $"F:{type}.{id.Name}");
            string text = string.Concat(member.Element("summary")!.Nodes().Select(Spell));
            string line = string.Join(' ', text.Split('\n', StringSplitOptions.TrimEntries)).Trim();
            yield return $"| `{id.GetValue(null)}` | {line} |\n";
        }
    }

    private static string Spell(XNode node) => node is XElement code ? $"`{code.Value}`" : ((XText)node).Value;
}
