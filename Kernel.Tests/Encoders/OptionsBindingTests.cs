using System.Collections.Immutable;
using System.Reflection;
using Apa10x.Tests.Settings;
using Microsoft.CodeAnalysis;
using Microsoft.Extensions.Configuration;

namespace Apa10x.Tests.Encoders;

/// <summary>
/// The generated configuration binder, which NativeAOT turns on, skips init-only properties silently.
/// </summary>
public class OptionsBindingTests
{
    private const string Source = """
        using Microsoft.Extensions.Configuration;
        public static class User
        {
            public static Apa10x.LedOptions? Bind(IConfiguration from) => from.Get<Apa10x.LedOptions>();
        }
        """;

    private const string Json = """
        {
          "ClockHz": 3000000, "Order": "Bgr", "Gamma": 2.2, "Brightness": 0.5, "Dither": true,
          "WhiteBalance": { "R": 255, "G": 176, "B": 240 },
          "OrderRuns": [{ "FirstPixel": 60, "Order": "Gbr" }],
          "PowerLimit": { "BudgetMilliamps": 600, "RedMilliamps": 16, "IdleMilliamps": 0.7, "FollowsBrightest": true }
        }
        """;

    [Fact]
    public void The_generated_binder_fills_the_options_and_their_limit()
    {
        using var image = new MemoryStream();
        Compilation compilation = Routes.Compile(Source, generatesBinder: true, out ImmutableArray<Diagnostic> reports);
        Assert.True(compilation.Emit(image).Success);
        MethodInfo bind = Assembly.Load(image.ToArray()).GetType("User")!.GetMethod("Bind")!;
        LedOptions options = bind.CreateDelegate<Func<IConfiguration, LedOptions>>()(Routes.Configure(Json));

        var limit = new PowerLimit(600) { RedMilliamps = 16, IdleMilliamps = 0.7, FollowsBrightest = true };
        Assert.Equal(limit, options.PowerLimit);
        Assert.Equal((3_000_000, ColorOrder.Bgr), (options.ClockHz!.Value, options.Order!.Value));
        Assert.Equal((2.2, 0.5, true), (options.Gamma, options.Brightness, options.Dither));
        Assert.Equal(new Rgb(255, 176, 240), options.WhiteBalance);
        Assert.Equal([new(60, ColorOrder.Gbr)], options.OrderRuns);

        // What it cannot make, it says itself.
        Assert.All(reports, report => Assert.Matches("Symbol|Layout|Immutable|Indices", report.GetMessage(null)));
    }
}
