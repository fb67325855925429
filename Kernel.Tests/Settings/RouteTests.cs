using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Configuration;

namespace Apa10x.Tests.Settings;

/// <summary>No way into the settings loses a value or invents one.</summary>
public class RouteTests
{
    [Theory]
    [MemberData(nameof(Routes.All), MemberType = typeof(Routes))]
    public void Every_setting_arrives_at_every_level(string route)
    {
        // False and zero are values too, and differ from unset.
        foreach (bool usesZeros in (bool[])[false, true])
        {
            LedSettings full = Fill(new LedSettings(), usesZeros, seed: 100);
            AssertSame(full, Routes.Read(route, full.ToJson()));
            AssertSame(full, Routes.Read(route, JsonSerializer.Serialize(full)));
        }
    }

    [Theory]
    [MemberData(nameof(Routes.All), MemberType = typeof(Routes))]
    public void Unset_stays_unset(string route)
    {
        LedSettings bare = new() { Chip = "apa102", Outputs = [new() { Segments = [new() { Pixels = 1 }] }] };
        const string Json = """{"chip":"apa102","outputs":[{"segments":[{"pixels":1}]}]}""";
        Assert.Equal(Json, JsonNode.Parse(bare.ToJson())!.ToJsonString());
        AssertSame(bare, Routes.Read(route, Json));

        // The serializer writes every null and every empty list.
        AssertSame(bare, Routes.Read(route, JsonSerializer.Serialize(bare)));
        AssertSame(bare, Routes.Read(route, JsonSerializer.Serialize(bare, SettingsJson.Default.LedSettings)));
    }

    [Theory]
    [InlineData("JSON")]
    [InlineData("generated JSON")]
    public void The_serializer_refuses_a_mistyped_limit_too(string route) => Assert.Throws<JsonException>(
        () => Routes.Read(route, """{ "outputs": [{ "segments": [{ "maxMiliamps": 500 }] }] }"""));

    [Theory]
    [InlineData("""{ "outputs": [{ "pixels": 1, "maxMiliamps": 500 }] }""")]
    [InlineData("""{ "outputs": [{ "pixels": 1, "maxMilliamps": "5 A" }] }""")]
    public void The_strict_binder_refuses_a_mistyped_limit(string json) => Assert.Throws<InvalidOperationException>(
        () => Routes.Configure(json).Get<LedSettings>(binder => binder.ErrorOnUnknownConfiguration = true));

    [Fact]
    public void A_number_that_JSON_cannot_hold_is_not_written()
    {
        LedSettings settings = new() { Outputs = [new() { MaxMilliamps = double.NaN }] };
        Assert.Equal("outputs[0].maxMilliamps", Assert.Throws<LedSettingsException>(settings.ToJson).Place);
    }

    private static void AssertSame(LedSettings expected, LedSettings actual) =>
        Assert.Equal(JsonSerializer.Serialize(expected), JsonSerializer.Serialize(actual));

    /// <summary>Gives every property a value of its own.</summary>
    private static T Fill<T>(T part, bool usesZeros, int seed)
    {
        foreach (PropertyInfo property in typeof(T).GetProperties())
        {
            int number = usesZeros ? 0 : ++seed;
            Type type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
            property.SetValue(part, Type.GetTypeCode(type) switch
            {
                // A binder cannot name the key $schema, which is only for editors.
                _ when property.Name == nameof(LedSettings.Schema) => null,
                TypeCode.String => Path.GetFullPath($"/é \"{property.Name}\" {number}"),
                TypeCode.Boolean => !usesZeros,
                TypeCode.Int32 => number,
                TypeCode.Double => number / 7.0,
                _ when type == typeof(IList<int>) => Enumerable.Range(-1, 13).ToList(),
                _ when type == typeof(IList<OutputSettings>) => Enumerable.Range(1, 11)
                    .Select(index => Fill(new OutputSettings(), usesZeros, 1000 * index)).ToList(),
                _ => new List<SegmentSettings> { Fill(new SegmentSettings(), usesZeros, seed + 100) },
            });
        }

        return part;
    }
}
