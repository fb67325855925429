using Microsoft.CodeAnalysis;

namespace Apa10x.Generators.Parse;

/// <summary>The class to fill.</summary>
/// <param name="Namespace">Its namespace, or null for the global one.</param>
/// <param name="Declarations">The partial declarations that lead to it, outermost first.</param>
/// <param name="FileName">A name for the generated file that no other class has.</param>
/// <param name="KernelAlias">The extern alias of Apa10x.Kernel, if the project cannot reach it without.</param>
/// <param name="IsStatic">Whether the class is static.</param>
internal sealed record TargetType(
    string? Namespace, EquatableArray<string> Declarations, string FileName, string? KernelAlias, bool IsStatic);

/// <summary>One argument of the attribute.</summary>
internal sealed record Setting(string Name, object? Value, Location Location);

/// <summary>Something of the user's that has the name of a generated member.</summary>
/// <param name="Name">That name.</param>
/// <param name="Parameters">A method's parameter types, or null for something that cannot be overloaded.</param>
/// <param name="Problem">What to report if the member is indeed generated.</param>
internal sealed record Namesake(string Name, string? Parameters, Problem Problem);

/// <summary>A class with its attribute, as written.</summary>
internal sealed record EncoderDeclaration(
    TargetType Target,
    bool IsClocked,
    EquatableArray<Setting> Settings,
    Location Location,
    EquatableArray<Namesake> Namesakes,
    EquatableArray<Problem> Problems)
{
    public T? Get<T>(string name)
        where T : struct => Find(name)?.Value as T?;

    public string? GetText(string name) => Find(name)?.Value as string;

    /// <summary>Finds the first argument whose name starts so; failing that, the attribute.</summary>
    public Location Locate(string prefix)
    {
        bool Matches(Setting setting) => setting.Name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase);
        return Settings.FirstOrDefault(Matches)?.Location ?? Location;
    }

    private Setting? Find(string name) => Settings.FirstOrDefault(setting => setting.Name == name);
}
