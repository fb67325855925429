using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using Xunit.Abstractions;

namespace Apa10x.Tests.Simd;

/// <summary>
/// Calls the 512-bit bodies past their dispatchers, so that any machine executes them: natively if it has AVX-512
/// VBMI, and otherwise on the software twins.
/// </summary>
[Trait(Category.Name, CategoryName)]
public class Avx512BodyTests(ITestOutputHelper output)
{
    public const string CategoryName = "Avx512Bodies";

    /// <summary>A rig sets this to the <see cref="Mode"/> that it means to test.</summary>
    public const string ExpectedModeVariable = "APA10X_EXPECTED_AVX512";

    public const string Natively = "natively";
    public const string OnTwins = "on software twins";

    private static readonly Type[] s_types = typeof(KernelCatalog).Assembly.GetTypes();

    private delegate SimdPath BodyWithLevel(ref byte from, ref byte to, nuint count, ref byte tables, byte level);

    private delegate SimdPath BodyWithLevels(ref byte from, ref byte to, nuint count, ref byte tables, ref byte levels);

    public static string Mode => Avx512Vbmi.IsSupported ? Natively : OnTwins;

    public static TheoryData<string> Names => KernelCase.Names;

    [Fact]
    public void Bodies_run_in_the_expected_mode()
    {
        output.WriteLine($"The AVX-512 bodies run {Mode}.");
        Assert.Equal(Environment.GetEnvironmentVariable(ExpectedModeVariable) ?? Mode, Mode);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Body_matches_the_reference(string name)
    {
        Probe(KernelCase.Find(name)).CheckLengthsAndAlignments();
        Probe(KernelCase.Find(name) with { Order = ColorOrder.Bgr, Invert = true }).CheckEveryValue();
    }

    [UnixTheory]
    [MemberData(nameof(Names))]
    public void Body_stays_inside_its_buffers(string name) =>
        Probe(KernelCase.Find(name) with { Order = ColorOrder.Brg }).CheckAtGuardPages();

    [Fact]
    public void Body_expands_every_pair_of_symbols() =>
        Assert.All(KernelCase.ForEverySymbolPair(invert: false), each => Probe(each).CheckEveryValue());

    [Fact]
    public void Body_gives_each_APA102_pixel_its_own_level()
    {
        var shape = new KernelShape(Slots: 1, Stride: 3, ChannelCount: 3, LevelSource.PerPixel);
        BodyWithLevels body = FindBody(shape.Name, nameof(OrderedKernels)).CreateDelegate<BodyWithLevels>();
        byte[] tables = new KernelTables(shape, channelMap: [2, 1, 0], symbols: null).ToArray();
        byte[] levels = [.. Sample.Bytes(3001, seed: 2).Select(value => (byte)(value % 32))];

        Probe(
            shape.Stride,
            pixels => Reference.Apa102Pixels(pixels, pixel => levels[pixel]),
            (ref from, ref to, count, ref start) => body(ref from, ref to, count, ref start, ref levels[0]),
            tables,
            minCount: new BlockPlan(shape, VectorSize.Bits512).Pixels).CheckLengthsAndAlignments();
    }

    [UnixTheory]
    [MemberData(nameof(PackFormats.Names), MemberType = typeof(PackFormats))]
    public void Pack_body_matches_the_reference_inside_its_buffers(string name)
    {
        PackFormat format = PackFormats.Named[name];
        var tables = new PackTables(format.Stride, format.Bytes);
        KernelBody body = FindBody($"Pack{tables.Form}").CreateDelegate<KernelBody>();
        EncoderProbe probe = Probe(format.Stride, format.Pack, body, tables.ToArray(), minCount: 0);
        probe.CheckEveryValue();
        probe.CheckAtGuardPages();
    }

    /// <summary>
    /// Finds a body in a generated file. Its class is file-local, so the compiler has added to its name.
    /// </summary>
    private static MethodInfo FindBody(string className, string file = nameof(KernelCatalog))
    {
        Type kernel = s_types.Single(type =>
            type.Name.StartsWith($"<{file}_g>", StringComparison.Ordinal)
            && type.Name.EndsWith($"__{className}", StringComparison.Ordinal));
        return kernel.GetMethod("RunAvx512", BindingFlags.Static | BindingFlags.NonPublic)!;
    }

    private static EncoderProbe Probe(KernelCase kernelCase)
    {
        KernelShape shape = kernelCase.Shape;
        MethodInfo method = FindBody(shape.Name);
        KernelBody body = kernelCase.HasLevel
            ? WithLevel(method.CreateDelegate<BodyWithLevel>())
            : method.CreateDelegate<KernelBody>();
        int minCount = shape.IsOneWire
            ? new SpreadPlan(shape).MinPixels
            : new BlockPlan(shape, VectorSize.Bits512).Pixels;
        return Probe(shape.Stride, kernelCase.GetExpected, body, kernelCase.CreateTables(), minCount);
    }

    private static KernelBody WithLevel(BodyWithLevel body) =>
        (ref from, ref to, count, ref tables) => body(ref from, ref to, count, ref tables, KernelCase.Level);

    private static EncoderProbe Probe(
        int stride, Func<byte[], byte[]> getExpected, KernelBody body, byte[] tables, int minCount)
    {
        void Encode(ReadOnlySpan<byte> pixels, Span<byte> destination) => Assert.Equal(SimdPath.Avx512, body(
            ref MemoryMarshal.GetReference(pixels),
            ref MemoryMarshal.GetReference(destination),
            (nuint)(pixels.Length / stride),
            ref tables[0]));

        // The twins are slow. These lengths still end in every place of a second block.
        return new(stride, getExpected, Encode)
        {
            HasNoFraming = true,
            MinCount = minCount,
            MaxCount = minCount + 130,
            SourceAlignments = 1,
        };
    }
}
