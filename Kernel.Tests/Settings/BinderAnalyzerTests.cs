extern alias generator;

using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Apa10x.Tests.Settings;

public class BinderAnalyzerTests
{
    private const string Source = """
        using System.Collections.Generic;
        using Apa10x;
        using Microsoft.Extensions.Configuration;
        using Microsoft.Extensions.DependencyInjection;

        public class Base { public Dictionary<string, PowerLimit[]>? Limits { get; set; } }
        public class Holder : Base { public Holder? Next { get; set; } }
        public class Other { public Other? Next { get; set; } public int Count { get; set; } }

        public static class User
        {
            public static void Bind(IConfiguration configuration, IServiceCollection services)
            {
                configuration.Get<LedOptions>(); // lost
                configuration.GetSection("Limit").Get<PowerLimit>(); // lost
                configuration.Get(typeof(LedOptions)); // lost
                configuration.Bind(new Holder()); // lost
                services.Configure<LedOptions>(configuration); // lost
                services.AddOptions<Holder>().BindConfiguration("Leds"); // lost
                services.AddSingleton(new LedOptions());
                services.Configure<Other>(configuration);
                configuration.Get<LedSettings>();
            }
        }
        """;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Options_in_the_generated_binder_get_a_warning_that_names_LedSettings(bool generatesBinder)
    {
        var reports = await Routes.Compile(Source, generatesBinder, out _)
            .WithAnalyzers([new generator::Apa10x.Generators.BinderAnalyzer()])
            .GetAnalyzerDiagnosticsAsync();

        IEnumerable<int> lost = Source.Split('\n').Index()
            .Where(line => generatesBinder && line.Item.Contains("// lost"))
            .Select(line => line.Index);
        Assert.Equal(lost, reports.Select(report => report.Location.GetLineSpan().StartLinePosition.Line).Order());
        Assert.All(reports, report =>
        {
            Assert.Equal(("APA017", DiagnosticSeverity.Warning), (report.Id, report.Severity));
            Assert.Contains("LedSettings", report.GetMessage(null));
        });
    }
}
