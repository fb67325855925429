using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Apa10x.Tests.Cli;

/// <summary><c>show</c> lights LEDs as anybody's program would.</summary>
public class PublicSurfaceTests
{
    /// <summary>A pair of width and height.</summary>
    private static readonly string[] s_allowed = [nameof(FrameSize)];

    [Theory]
    [InlineData("Commands", "ShowCommand.cs")]
    [InlineData("Displays", "*.cs")]
    [InlineData("Playback", "*.cs")]
    public void Show_uses_only_public_members_of_the_controller(string folder, string pattern)
    {
        const BindingFlags NonPublic = BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;
        Type[] types = [.. typeof(LedController).Assembly.GetTypes().Where(type => !type.IsNested)];
        HashSet<string> hidden =
        [
            .. types.Where(type => !type.IsPublic).Select(type => type.Name).Except(s_allowed),
            .. from type in types
               from member in type.GetMembers(NonPublic)
               where type.IsPublic && member is not FieldInfo
               select member.Name,
        ];
        SyntaxNode[] nodes =
        [
            .. from path in Directory.GetFiles(Path.Combine(Workspace.Repository, "Kernel.Cli", folder), pattern)
               from node in CSharpSyntaxTree.ParseText(File.ReadAllText(path)).GetRoot().DescendantNodes()
               select node,
        ];
        IEnumerable<string> used =
            from name in nodes.OfType<SimpleNameSyntax>()
            where name.Parent is not MemberAccessExpressionSyntax access || access.Name != name || IsOnLeds(access)
            select name.Identifier.Text;
        Assert.Empty(used.Intersect(hidden));
    }

    private static bool IsOnLeds(MemberAccessExpressionSyntax access) =>
        access.Expression.GetLastToken().Text is "leds" or "_leds" or "Info" or "info" or "LedController";
}
