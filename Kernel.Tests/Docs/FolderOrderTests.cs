using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Apa10x.Tests.Docs;

/// <summary>docs/architecture.md says that the folders of each project use each other one way only.</summary>
public class FolderOrderTests
{
    private static readonly string[] s_kernelFolders =
    [
        "Pixels", "Timing", "Chips", "Ports", "Wire",
        "Layouts", "Options", "Color", "Power", "Lanes", "Encoders", "Strips", "Simulation",
    ];

    public static TheoryData<string> Projects =>
    [
        .. from folder in new[] { "", "extensions", "hardware-adapters" }
           from project in Directory.GetDirectories(Path.Combine(Workspace.Repository, folder))
           where Directory.GetFiles(project, "*.csproj").Length > 0
           select Path.GetRelativePath(Workspace.Repository, project),
    ];

    [Fact]
    public void No_folder_of_Kernel_uses_a_later_one()
    {
        Use[] uses = ListUses("Kernel");
        string[] folders = [.. uses.SelectMany(use => new[] { use.From, use.To }).Where(IsFolder).Distinct()];
        Assert.Equal(s_kernelFolders.Order(), folders.Order());
        Assert.DoesNotContain(
            uses, use => IsFolder(use.From) && s_kernelFolders.IndexOf(use.To) > s_kernelFolders.IndexOf(use.From));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folders_use_each_other(string project)
    {
        // Taking away, again and again, the uses of whatever uses nothing or is used by nothing leaves the cycles.
        List<Use> uses = [.. ListUses(project).DistinctBy(use => (use.From, use.To))];
        bool IsAtEnd(Use use) => !uses.Any(each => each.From == use.To) || !uses.Any(each => each.To == use.From);
        while (uses.Find(IsAtEnd) is { } end)
        {
            uses.Remove(end);
        }

        Assert.True(uses.All(use => !IsFolder(use.From)), string.Join('\n', uses));
    }

    private static bool IsFolder(string part) => !part.EndsWith(".cs", StringComparison.Ordinal);

    /// <summary>Lists the uses of types across folders. A file outside any folder counts as one of its own.</summary>
    private static Use[] ListUses(string project)
    {
        string root = Path.Combine(Workspace.Repository, project);
        string GetFolder(SyntaxTree file) =>
            Path.GetRelativePath(root, file.FilePath).Split(Path.DirectorySeparatorChar)[0];
        SyntaxTree[] files =
        [
            .. from path in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
               where !path.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj" or "Snapshots")
               select CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path),
        ];
        ILookup<string, (string Space, string Folder)> homes = files
            .SelectMany(ListTypes, (file, type) => (type.Name, Home: (type.Space, GetFolder(file))))
            .ToLookup(each => each.Name, each => each.Home);

        return
        [
            .. from file in files
               let folder = GetFolder(file)
               let nodes = file.GetRoot().DescendantNodes().ToArray()
               let members = ListMembers(nodes)
               let spaces = ListNamespaces(nodes)
               from name in nodes.OfType<SimpleNameSyntax>()
               let type = name.Identifier.Text
               let visible = homes[type].Where(home => spaces.Contains(home.Space))
               let folders = visible.Select(home => home.Folder).ToArray()
               where folders.Length > 0 && !folders.Contains(folder) && !members.Contains(type) && !IsMemberName(name)
               select new Use(folder, folders[0], $"{Path.GetFileName(file.FilePath)} uses {type}"),
        ];
    }

    private static IEnumerable<(string Space, string Name)> ListTypes(SyntaxTree file) =>
        from space in file.GetRoot().ChildNodes().OfType<BaseNamespaceDeclarationSyntax>()
        from type in space.Members.OfType<BaseTypeDeclarationSyntax>()
        select (space.Name.ToString(), type.Identifier.Text);

    /// <summary>Lists the namespaces whose types a file sees: those it uses, its own and those around that.</summary>
    private static HashSet<string> ListNamespaces(SyntaxNode[] nodes) =>
    [
        .. nodes.OfType<UsingDirectiveSyntax>().Select(directive => directive.NamespaceOrType.ToString()),
        .. from space in nodes.OfType<BaseNamespaceDeclarationSyntax>()
           let parts = space.Name.ToString().Split('.')
           from count in Enumerable.Range(1, parts.Length)
           select string.Join('.', parts[..count]),
    ];

    /// <summary>Lists the names that a file declares within its types, which hide any type of the same name.</summary>
    private static HashSet<string> ListMembers(SyntaxNode[] nodes) =>
    [
        .. nodes.OfType<PropertyDeclarationSyntax>().Select(property => property.Identifier.Text),
        .. nodes.OfType<MethodDeclarationSyntax>().Select(method => method.Identifier.Text),
        .. nodes.OfType<VariableDeclaratorSyntax>().Select(variable => variable.Identifier.Text),
        .. nodes.OfType<BaseTypeDeclarationSyntax>().Select(type => type.Identifier.Text),
    ];

    private static bool IsMemberName(SimpleNameSyntax name) => name.Parent switch
    {
        MemberAccessExpressionSyntax access => access.Name == name,
        AssignmentExpressionSyntax assignment => assignment.Left == name,
        NameColonSyntax or MemberBindingExpressionSyntax => true,
        _ => name.Ancestors().Any(node => node is UsingDirectiveSyntax { StaticKeyword.RawKind: 0 })
            || name.Ancestors().OfType<BaseNamespaceDeclarationSyntax>().Any(space => space.Name.Contains(name)),
    };

    private sealed record Use(string From, string To, string Example);
}
