using System.Text.Json;
using System.Text.Json.Serialization;
using Apa10x;
using Microsoft.Extensions.Configuration;

/// <summary>Reads settings files by each route that NativeAOT has, and fails unless they all agree.</summary>
internal static class RouteChecks
{
    public static void RunIfAsked(string[] paths)
    {
        if (paths.Length > 0)
        {
            Array.ForEach(paths, Check);
            Environment.Exit(0);
        }
    }

    private static void Check(string path)
    {
        LedSettings[] routes =
        [
            LedSettings.Load(path),
            JsonSerializer.Deserialize(File.ReadAllText(path), SettingsJson.Default.LedSettings)!,
            new ConfigurationBuilder().AddJsonFile(path).Build().Get<LedSettings>()!,
        ];
        Array.ForEach(routes, settings => settings.Schema = null);
        if (routes.DistinctBy(settings => settings.ToJson()).Count() > 1 || routes.DistinctBy(Show).Count() > 1)
        {
            throw new InvalidOperationException($"The routes differ for {path}.");
        }
    }

    private static string Show(LedSettings settings)
    {
        using var leds = LedController.Simulate(settings);
        new Random(1).NextBytes(System.Runtime.InteropServices.MemoryMarshal.AsBytes(leds.Pixels));
        leds.Show();
        leds.Flush(Timeout.InfiniteTimeSpan);
        return string.Join(' ', leds.Outputs.SelectMany(output => output.Simulation!.Pixels.ToArray()));
    }
}

[JsonSourceGenerationOptions(ReadCommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true)]
[JsonSerializable(typeof(LedSettings))]
internal sealed partial class SettingsJson : JsonSerializerContext;
