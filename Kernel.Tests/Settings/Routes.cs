using System.Collections.Immutable;
using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Apa10x.Tests.Generators;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.Extensions.Configuration;

namespace Apa10x.Tests.Settings;

/// <summary>The ways from JSON to <see cref="LedSettings"/>.</summary>
internal static class Routes
{
    private const string BinderNamespace = "Microsoft.Extensions.Configuration.Binder.SourceGeneration";

    private static readonly JsonSerializerOptions s_lenient =
        new() { ReadCommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };

    private static readonly SettingsJson s_generatedJson = new(new(s_lenient));
    private static readonly Lazy<Func<IConfiguration, LedSettings?>> s_generatedBinder = new(CompileBinder);

    public static TheoryData<string> All => ["Load", "JSON", "generated JSON", "binder", "generated binder"];

    public static string StoredFile { get; } =
        Path.Combine(Workspace.Repository, "Kernel.Tests", "Settings", "Files", "stored-0.3.0.json");

    public static LedSettings Read(string route, string json) => route switch
    {
        "Load" => Load(json),
        "JSON" => JsonSerializer.Deserialize<LedSettings>(json, s_lenient)!,
        "generated JSON" => JsonSerializer.Deserialize(json, s_generatedJson.LedSettings)!,
        "binder" => Configure(json).Get<LedSettings>()!,
        _ => s_generatedBinder.Value(Configure(json))!,
    };

    public static LedSettings Load(string json) => Load(Encoding.UTF8.GetBytes(json));

    public static LedSettings Load(byte[] file)
    {
        using var workspace = new Workspace();
        return LedSettings.Load(workspace.Write("leds.json", file));
    }

    public static IConfiguration Configure(string json) =>
        new ConfigurationBuilder().AddJsonStream(new MemoryStream(Encoding.UTF8.GetBytes(json))).Build();

    /// <summary>Compiles a user's code, with or without the binder's real generator.</summary>
    public static Compilation Compile(string source, bool generatesBinder, out ImmutableArray<Diagnostic> reports)
    {
        reports = [];
        IEnumerable<string> libraries = Directory.GetFiles(AppContext.BaseDirectory, "Microsoft.Extensions.*.dll")
            .Append(typeof(LedSettings).Assembly.Location);
        GeneratorHost host = GeneratorHost.Default with
        {
            References = [GeneratorHost.Kernel, .. libraries.Select(path => MetadataReference.CreateFromFile(path))],
        };
        var options = CSharpParseOptions.Default.WithFeatures([new("InterceptorsNamespaces", BinderNamespace)]);
        Compilation compilation = host.Compile().AddSyntaxTrees(CSharpSyntaxTree.ParseText(source, options, "User.cs"));
        if (generatesBinder)
        {
            CSharpGeneratorDriver.Create(LoadBinderGenerator(), parseOptions: options)
                .RunGeneratorsAndUpdateCompilation(compilation, out compilation, out reports);
            Assert.Equal(2, compilation.SyntaxTrees.Count());
        }

        return compilation;
    }

    private static ImmutableArray<ISourceGenerator> LoadBinderGenerator()
    {
        string path = typeof(Routes).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(each => each.Key == "BinderGenerator").Value!;
        return new AnalyzerFileReference(path, new Loader()).GetGenerators(LanguageNames.CSharp);
    }

    private static Func<IConfiguration, LedSettings?> CompileBinder()
    {
        const string Source = """
            using Microsoft.Extensions.Configuration;
            public static class User
            {
                public static Apa10x.LedSettings? Bind(IConfiguration from) => from.Get<Apa10x.LedSettings>();
            }
            """;
        using var image = new MemoryStream();
        Compilation compilation = Compile(Source, generatesBinder: true, out ImmutableArray<Diagnostic> reports);
        GeneratorRun.AssertNoWarning([.. reports, .. compilation.Emit(image).Diagnostics]);
        MethodInfo bind = Assembly.Load(image.ToArray()).GetType("User")!.GetMethod("Bind")!;
        return bind.CreateDelegate<Func<IConfiguration, LedSettings?>>();
    }

    private sealed class Loader : IAnalyzerAssemblyLoader
    {
        public void AddDependencyLocation(string fullPath)
        {
        }

        public Assembly LoadFromPath(string fullPath) => Assembly.LoadFrom(fullPath);
    }
}

[JsonSerializable(typeof(LedSettings))]
internal sealed partial class SettingsJson : JsonSerializerContext;
