using System.Text;

namespace Apa10x.Tests.Settings;

public class LoadTests
{
    private const string AsTyped = """
        /* Küche */ {
          "CHIP": "ws2812b", // the long one
          "Outputs": [ { "pixels": 3e2, "MaxMilliAmps": "5000", "gamma": null, "dither": "True", }, ],
        } // end
        """;

    public static TheoryData<string, bool, string> Savings => new()
    {
        { "utf-8", false, "\n" },
        { "utf-8", true, "\r\n" },
        { "utf-8", false, "\r" },
        { "iso-8859-1", false, "\r\n" },
        { "utf-16", true, "\r\n" },
        { "utf-16", false, "\n" },
        { "utf-16BE", true, "\n" },
        { "utf-16BE", false, "\r" },
        { "utf-32", true, "\n" },
    };

    [Theory]
    [MemberData(nameof(Savings))]
    public void A_file_is_read_as_people_save_it(string encodingName, bool hasMark, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] Save(string text) =>
            [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))];

        OutputSettings output = new() { Pixels = 300, MaxMilliamps = 5000, Dither = true };
        LedSettings expected = new() { Chip = "ws2812b", Outputs = [output] };
        Assert.Equal(expected.ToJson(), Routes.Load(Save(AsTyped)).ToJson());

        byte[] mistyped = Save(AsTyped.Replace("MaxMilliAmps", "MaxMiliAmps"));
        Assert.Contains("line 3: ", Assert.Throws<LedSettingsException>(() => Routes.Load(mistyped)).Message);
    }

    [Theory]
    [InlineData("{\n'maxMiliamps': 1}", 2, "maxMiliamps", "Did you mean 'maxMilliamps'?")]
    [InlineData("{'max_milliamps': 1}", 1, "max_milliamps", "Did you mean 'maxMilliamps'?")]
    [InlineData("{'max-current': 1}", 1, "max-current", "Did you mean 'maxMilliamps'?")]
    [InlineData("{'clock': 1}", 1, "clock", "Did you mean 'clockHz'?")]
    [InlineData("{'banana': 1}", 1, "banana", "Choose from: $schema, size,")]
    [InlineData("{'outputs': [{},\n{'segments': [{'pixel': 1}]}]}", 2, "outputs[1].segments[0].pixel", "'pixels'?")]
    [InlineData("{'outputs': [{'size': '2x2'}]}", 1, "outputs[0].size", "belongs at the top")]
    [InlineData("{'segments': [{'device': 'dpi'}]}", 1, "segments[0].device", "belongs on an output")]
    [InlineData("{'segments': [{'segments': []}]}", 1, "segments[0].segments", "belongs on an output")]
    [InlineData("{'maxMilliamps': 1,\n\n'MAXMILLIAMPS': null}", 3, "maxMilliamps", "is given twice")]
    [InlineData("{'maxMilliamps': '5 A'}", 1, "maxMilliamps", "Write a number, without commas or a unit.")]
    [InlineData("{'maxMilliamps': '5,000'}", 1, "maxMilliamps", "Write a number")]
    [InlineData("{'maxMilliamps': 'NaN'}", 1, "maxMilliamps", "Write a number")]
    [InlineData("{'maxMilliamps': ''}", 1, "maxMilliamps", "Write a number")]
    [InlineData("{'maxMilliamps': [5]}", 1, "maxMilliamps", "Write a number")]
    [InlineData("{'maxMilliamps': 1e999}", 1, "maxMilliamps", "Write a number")]
    [InlineData("{'maxMilliamps': 5,000}", 1, "", "This is not JSON")]
    [InlineData("{'gamma': '1.8/1.75/1.8'}", 1, "gamma", "set redGamma, greenGamma and blueGamma")]
    [InlineData("{'pixels': 1.5}", 1, "pixels", "Write a whole number")]
    [InlineData("{'pixels': 2147483648}", 1, "pixels", "Write a whole number")]
    [InlineData("{'reverse': 1}", 1, "reverse", "Write true or false")]
    [InlineData("{'chip': 2812}", 1, "chip", "Write text in quotes")]
    [InlineData("{'chip': '\\ud800'}", 1, "chip", "Write text in quotes")]
    [InlineData("{'map': 'C:\\maps'}", 1, "map", "write \\ as \\\\")]
    [InlineData("{'outputs': {}}", 1, "outputs", "Write a list")]
    [InlineData("{'outputs': [5]}", 1, "outputs[0]", "Write settings in braces")]
    [InlineData("{'indices': [0,\n[[[[1]]]]]}", 2, "indices[1]", "Write a whole number")]
    [InlineData("{'pixels': 3}", 1, "chip", "No chip is named")]
    [InlineData("{'outputs': [{'chip': 'apa102'},\n{'pixels': 3}]}", 2, "outputs[1].chip", "No chip is named")]
    [InlineData("{'chip': 'apa102'\n'pixels': 3}", 2, "", "Check the commas")]
    [InlineData("{'chip': 'apa102'}\n{'maxMilliamps': 3}", 2, "", "This is not JSON")]
    [InlineData("{'chip': 'apa102', 'outputs': [", 1, "outputs[0]", "This is not JSON")]
    [InlineData("{'Leds':\n{'chip': 'apa102'}}", 1, "Leds", "has no sections")]
    [InlineData("{'Logging': {}}", 1, "Logging", "has no sections")]
    [InlineData("{'output': {}}", 1, "output", "Did you mean 'outputs'?")]
    [InlineData("{'whiteBalance': [255, 176, 240]}", 1, "whiteBalance", "such as \"#FFB0F0\"")]
    [InlineData("{'segments': [{'t0h': 350}]}", 1, "segments[0].t0h", "such as \"250-550\"")]
    [InlineData("{\n \u201Cchip\u201D: 1}", 2, "", "straight double quotes")]
    [InlineData("{'pixels': 1,\n\u00A0'skip': 1}", 2, "", "no-break space")]
    [InlineData("{'reverse': True}", 1, "reverse", "in lower case")]
    [InlineData("{'brightness': .5}", 1, "brightness", "as in 0.5")]
    [InlineData("[]", 1, "", "Write settings in braces")]
    [InlineData("", 1, "", "Settings look like")]
    public void A_mistake_gets_its_line_its_place_and_a_cure(string json, int line, string place, string words)
    {
        var error = Assert.Throws<LedSettingsException>(() => Routes.Load(json.Replace('\'', '"')));
        Assert.Equal(place, error.Place);
        Assert.Contains($"leds.json, line {line}: {place}", error.Message);
        Assert.Contains(words, error.Message);
    }

    [Fact]
    public void A_file_has_limits()
    {
        static string Refusal(string json) => Assert.Throws<LedSettingsException>(() => Routes.Load(json)).Message;
        static string Parts(string key, int count) =>
            $$"""{ "chip": "apa102", "{{key}}": [{{string.Concat(Enumerable.Repeat("{},", count))}}] }""";

        Assert.Equal(256, Routes.Load(Parts("outputs", 256)).Outputs.Count);
        Assert.StartsWith("outputs[0]: This part is empty.", Refusal("""{ "outputs": [null] }"""));
        Assert.Contains("more than 256 outputs", Refusal(Parts("outputs", 257)));
        Assert.Contains("more than 4096 segments", Refusal(Parts("segments", 4097)));
        Assert.Contains("over the limit of 16 MB", Refusal(new string(' ', (16 << 20) + 1)));
    }

    [Fact]
    public void A_maps_path_is_relative_to_the_file()
    {
        using var workspace = new Workspace();
        workspace.Write("ledmap.json", """{ "map": [2, 1, 0] }"""u8.ToArray());
        string path = workspace.Write("leds.json", """{ "chip": "apa102", "map": "ledmap.json" }"""u8.ToArray());

        LedSettings settings = LedSettings.Load(Path.GetRelativePath(Environment.CurrentDirectory, path));
        Assert.Equal<int>([2, 1, 0], InstallationPlan.Create(settings).Layout!.Indices);
    }

    [Fact]
    public void A_damaged_file_gives_settings_or_a_refusal()
    {
        byte[] stored = File.ReadAllBytes(Routes.StoredFile);
        var random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 300; i++)
        {
            byte[] damaged = [.. stored];
            damaged[random.Next(damaged.Length)] = random.GetItems("0123456789-e.,:\"[]{}x "u8, 1)[0];
            Exception? error = Record.Exception(
                () => InstallationPlan.Create(LedSettings.Parse(Encoding.UTF8.GetString(damaged))));
            Assert.True(error is null or LedSettingsException, $"{error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 100, 299);
    }
}
