using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Apa10x.Tests.Docs;

/// <summary>docs/architecture.md says that each folder of Kernel uses only those before it.</summary>
public class FolderOrderTests
{
    private static readonly string[] s_folders =
        ["Pixels", "Timing", "Chips", "Ports", "Simd", "Layouts", "Color", "Encoders", "Strips", "Simulation"];

    [Fact]
    public void No_folder_uses_a_later_one()
    {
        string kernel = Path.Combine(Workspace.Repository, "Kernel");
        IEnumerable<string?> folders = Directory.GetDirectories(kernel).Select(Path.GetFileName);
        Assert.Equal(s_folders.Order(), folders.Except(["bin", "obj"]).Order());

        Dictionary<SyntaxTree, int> ranks = s_folders.Index()
            .SelectMany(folder => ParseFiles(Path.Combine(kernel, folder.Item)).Select(file => (file, folder.Index)))
            .ToDictionary();
        Dictionary<string, int> typeRanks = ranks
            .SelectMany(file => ListTypes(file.Key).Select(name => (Name: name, Rank: file.Value)))
            .GroupBy(type => type.Name)
            .ToDictionary(types => types.Key, types => types.Min(type => type.Rank));

        Assert.Empty(
            from file in ranks
            let root = file.Key.GetRoot()
            let properties = root.DescendantNodes().OfType<PropertyDeclarationSyntax>()
            let members = properties.Select(property => property.Identifier.Text)
            from name in root.DescendantNodes().OfType<SimpleNameSyntax>()
            where typeRanks.GetValueOrDefault(name.Identifier.Text) > file.Value
            where !IsMemberName(name) && !members.Contains(name.Identifier.Text)
            select $"{Path.GetFileName(file.Key.FilePath)} uses {name}");
    }

    private static IEnumerable<SyntaxTree> ParseFiles(string folder) =>
        from path in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
        select CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path);

    private static IEnumerable<string> ListTypes(SyntaxTree file) =>
        from type in file.GetRoot().DescendantNodes().OfType<BaseTypeDeclarationSyntax>()
        where type.Parent is BaseNamespaceDeclarationSyntax
        select type.Identifier.Text;

    private static bool IsMemberName(SimpleNameSyntax name) =>
        name.Parent is MemberAccessExpressionSyntax access && access.Name == name;
}
