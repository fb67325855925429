using System.Collections;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Apa10x;

/// <summary>A key of <see cref="LedSettings"/>, for a program that offers the settings as flags or in a form.</summary>
public sealed class Setting
{
    /// <summary>XML docs are gone at run time, so the help is read from the schema, which is made from them.</summary>
    private static readonly Lazy<JsonNode> s_schema = new(() =>
        JsonNode.Parse(typeof(Setting).Assembly.GetManifestResourceStream("leds.schema.json")!)!["properties"]!);

    private readonly PropertyInfo _property;

    private Setting(PropertyInfo property)
    {
        _property = property;
        Key = property.GetCustomAttribute<JsonPropertyNameAttribute>()!.Name;
        Declared = property.GetCustomAttribute<SettingAttribute>()!;
    }

    /// <summary>Gets every setting.</summary>
    public static IReadOnlyList<Setting> All { get; } =
        [.. typeof(LedSettings).GetProperties().Select(property => new Setting(property))];

    /// <summary>Gets its name in C#, such as <c>MaxMilliamps</c>.</summary>
    public string Name => _property.Name;

    /// <summary>Gets its name in a file, such as <c>maxMilliamps</c>.</summary>
    public string Key { get; }

    /// <summary>Gets the tool's flag for it, if any. The settings for single channels share one.</summary>
    public string? Flag => (Declared.Flag, Find(Declared.Refines)) switch
    {
        ("", _) => null,
        (string flag, _) => flag,
        (_, Setting forAllChannels) => forAllChannels.Flag,
        _ => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(Key)}",
    };

    /// <summary>Gets what a flag's help calls its value, or <see langword="null"/> for a switch.</summary>
    public string? ValueName => Type == typeof(bool) ? null : Declared.Value;

    /// <summary>Gets what it does, and its default.</summary>
    public string Help => (string?)s_schema.Value[Key]?["description"] ?? "";

    /// <summary>Gets what it is about.</summary>
    public SettingTopic Topic => Declared.Topic;

    /// <summary>Gets the type of its value.</summary>
    public Type Type => Nullable.GetUnderlyingType(_property.PropertyType) ?? _property.PropertyType;

    internal SettingAttribute Declared { get; }

    private static Dictionary<string, Setting> ByName { get; } = All
        .SelectMany(setting => $"{setting.Name} {setting.Declared.Aliases}".TrimEnd().Split(' '), ValueTuple.Create)
        .ToDictionary(each => each.Item2, each => each.Item1, StringComparer.OrdinalIgnoreCase);

    /// <summary>Finds a setting by its key, or by a name that C# or another LED program has for it.</summary>
    /// <param name="name">The name, in any letter case.</param>
    /// <returns>The setting, or <see langword="null"/>.</returns>
    public static Setting? Find(string? name) => ByName.GetValueOrDefault(name?.TrimStart('$') ?? "");

    /// <summary>Gives its value on a part.</summary>
    /// <param name="part">A part that has this setting.</param>
    /// <returns>The value, or <see langword="null"/> if it is unset or an empty list.</returns>
    public object? Get(SegmentSettings part) =>
        _property.GetValue(part) is var value && value is ICollection { Count: 0 } ? null : value;

    /// <summary>Sets its value on a part.</summary>
    /// <param name="part">A part that has this setting.</param>
    /// <param name="value">A value of its <see cref="Type"/>, or <see langword="null"/>.</param>
    public void Set(SegmentSettings part, object? value) => _property.SetValue(part, value);

    /// <summary>Lists those that may stand on a kind of part.</summary>
    internal static IEnumerable<Setting> On(Type kind) => All.Where(setting => setting.StandsOn(kind));

    /// <summary>Gives the place of a setting in a part, such as outputs[1].pixels.</summary>
    internal static string Place(string part, string name) => $"{part}.{Find(name)!.Key}".TrimStart('.');

    /// <summary>Finds the setting that a place ends in, if it does.</summary>
    internal static Setting? FindAt(string place) => Find(place[(place.LastIndexOf('.') + 1)..]);

    /// <summary>Words a template, as <see cref="Wording"/> describes. By default, each setting is its key.</summary>
    internal static string Spell(string template, Func<Setting, string>? spell = null) => Names.Printable(
        Wording.Spell(template, name => Find(name) is { } found ? spell?.Invoke(found) ?? $"\"{found.Key}\"" : name));

    internal bool StandsOn(Type kind) => _property.DeclaringType!.IsAssignableFrom(kind);
}
