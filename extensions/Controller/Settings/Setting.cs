using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json.Serialization;

namespace Apa10x;

/// <summary>A property of the settings, with its key in a file. The types are the only list of settings.</summary>
internal sealed class SettingKey(PropertyInfo property)
{
    public static IReadOnlyList<SettingKey> OfSegment { get; } = List(typeof(SegmentSettings));

    public static IReadOnlyList<SettingKey> OfOutput { get; } = List(typeof(OutputSettings));

    public static IReadOnlyList<SettingKey> OfWhole { get; } = List(typeof(LedSettings));

    /// <summary>Gets the name in C#, such as MaxMilliamps.</summary>
    public string Name => property.Name;

    /// <summary>Gets the name in a file, such as maxMilliamps.</summary>
    public string Key { get; } = property.GetCustomAttribute<JsonPropertyNameAttribute>()!.Name;

    public Type Type => Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;

    public static SettingKey? Find(string name) => OfWhole.FirstOrDefault(key => key.Name == name);

    /// <summary>Gives the place of a setting in a part, such as outputs[1].pixels.</summary>
    public static string Place(string part, string name) => Join(part, Find(name)!.Key);

    /// <summary>Gives a setting's key as messages write it. The tool puts its flags in place of these.</summary>
    public static string Quote(string name) => $"\"{Find(name)!.Key}\"";

    public static string Join(string part, string key) => part.Length == 0 ? key : $"{part}.{key}";

    /// <summary>Gives the value, or null if it is unset. An empty list is unset.</summary>
    public object? Get(SegmentSettings part) => property.GetValue(part) switch
    {
        IList<int> { Count: 0 } or IList<OutputSettings> { Count: 0 } or IList<SegmentSettings> { Count: 0 } => null,
        var value => value,
    };

    public void Set(SegmentSettings part, object? value) => property.SetValue(part, value);

    private static SettingKey[] List(
        [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicProperties)] Type type) =>
    [
        .. from property in type.GetProperties()
           orderby property.GetCustomAttribute<JsonPropertyOrderAttribute>()?.Order ?? 0
           select new SettingKey(property),
    ];
}
