using Microsoft.CodeAnalysis;

namespace Apa10x.Generators.Parse;

/// <summary>The class to fill.</summary>
/// <param name="Namespace">Its namespace, or null for the global one.</param>
/// <param name="Declarations">The partial declarations that lead to it, outermost first.</param>
/// <param name="FileName">A name for the generated file that no other class has.</param>
internal sealed record TargetType(string? Namespace, EquatableArray<string> Declarations, string FileName);

/// <summary>One argument of the attribute.</summary>
internal sealed record Setting(string Name, object? Value, Location Location);

/// <summary>A class with its attribute, as written.</summary>
internal sealed record EncoderDeclaration(TargetType Target, EquatableArray<Setting> Settings, Location Location, EquatableArray<Problem> Problems)
{
    public T? Get<T>(string name)
        where T : struct => Find(name)?.Value as T?;

    public string? GetText(string name) => Find(name)?.Value as string;

    /// <summary>Finds the first argument whose name starts so; failing that, the attribute.</summary>
    public Location Locate(string prefix) =>
        Settings.FirstOrDefault(setting => setting.Name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))?.Location ?? Location;

    private Setting? Find(string name) => Settings.FirstOrDefault(setting => setting.Name == name);
}
