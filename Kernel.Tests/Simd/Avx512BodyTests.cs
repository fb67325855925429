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

    private const int Size = 64;

    private delegate nuint Body(ref byte from, ref byte to, nuint count);

    private delegate nuint BodyWithLevel(ref byte from, ref byte to, nuint count, ref byte tables, byte level);

    private delegate nuint BodyWithLevels(ref byte from, ref byte to, nuint count, ref byte tables, ref byte levels);

    public static string Mode => Avx512Vbmi.IsSupported ? Natively : OnTwins;

    public static TheoryData<string> Names => KernelCase.Names;

    [Fact]
    public void Bodies_run_in_the_expected_mode()
    {
        output.WriteLine($"The AVX-512 bodies run {Mode}.");
        string expected = ExpectedPath.ProcessorHasAvx512 ? Natively : OnTwins;
        Assert.Equal(Environment.GetEnvironmentVariable(ExpectedModeVariable) ?? expected, Mode);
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

    [UnixFact]
    public void Bodies_of_the_built_in_encoders_match_the_reference_inside_their_buffers()
    {
        byte[] levels = [.. Sample.Bytes(3001, seed: 2).Select(value => (byte)(value % 32))];
        var plain = VectorBodies.Find<VectorBody>("Ws2801Vectors", SimdPath.Avx512);
        var shared = VectorBodies.Find<BodyWithLevel>("Apa102Vectors", SimdPath.Avx512);
        var own = VectorBodies.Find<BodyWithLevels>("Apa102WithLevelsVectors", SimdPath.Avx512);
        int apa102Pixels = VectorBodies.CountAvx512Pixels(new(1, Stride: 3, ChannelCount: 3, LevelSource.Shared));
        EncoderProbe[] probes =
        [
            Probe(
                stride: 3,
                pixels => pixels,
                (ref from, ref to, count) =>
                    plain(ref from, ref to, count, ref VectorBodies.FindTables("Ws2801Vectors")),
                VectorBodies.CountAvx512Pixels(new(Slots: 1, Stride: 3, ChannelCount: 3))),
            Probe(
                stride: 3,
                pixels => Reference.Apa102Pixels(pixels, _ => 9, "RGB"),
                (ref from, ref to, count) =>
                    shared(ref from, ref to, count, ref VectorBodies.FindTables("Apa102Vectors"), level: 9),
                apa102Pixels),
            Probe(
                stride: 3,
                pixels => Reference.Apa102Pixels(pixels, pixel => levels[pixel], "RGB"),
                (ref from, ref to, count) =>
                    own(ref from, ref to, count, ref VectorBodies.FindTables("Apa102WithLevelsVectors"), ref levels[0]),
                apa102Pixels),
        ];
        Assert.All(probes, probe => probe.CheckLengthsAndAlignments());
        Assert.All(probes, probe => probe.CheckAtGuardPages());
    }

    [UnixTheory]
    [MemberData(nameof(PackFormats.Names), MemberType = typeof(PackFormats))]
    public void Pack_body_matches_the_reference_inside_its_buffers(string name)
    {
        PackFormat format = PackFormats.Named[name];
        int[] lengths = [format.Stride, format.Bytes.Length];

        // A step has four vectors of whole pixels, and the last must lie inside both buffers.
        int minCount = (3 * (Size / lengths.Max())) + (int)Math.Ceiling((double)Size / lengths.Min());
        Body body = Bind(PackTables.Plan(format.Stride, format.Bytes));
        EncoderProbe probe = Probe(format.Stride, format.Pack, body, minCount);
        probe.CheckEveryValue();
        probe.CheckAtGuardPages();
    }

    private static Body Bind(VectorKernel kernel)
    {
        var body = VectorBodies.Find<VectorBody>(kernel.Shape.Name, SimdPath.Avx512);
        byte[] tables = TableSection.Join(kernel.Tables);
        return (ref from, ref to, count) => body(ref from, ref to, count, ref tables[0]);
    }

    private static EncoderProbe Probe(KernelCase kernel) => Probe(
        kernel.Shape.Stride, kernel.GetExpected, Bind(kernel.Plan()), VectorBodies.CountAvx512Pixels(kernel.Shape));

    private static EncoderProbe Probe(int stride, Func<byte[], byte[]> getExpected, Body body, int minCount)
    {
        int pixelLength = getExpected(new byte[stride]).Length;
        void Encode(ReadOnlySpan<byte> pixels, Span<byte> destination)
        {
            int count = pixels.Length / stride;
            int done = (int)body(
                ref MemoryMarshal.GetReference(pixels), ref MemoryMarshal.GetReference(destination), (nuint)count);

            // A body may leave the pixels that its last vector reaches into.
            Assert.InRange(count - done, 0, Size / Math.Min(stride, pixelLength));
            getExpected(pixels[(done * stride)..].ToArray()).CopyTo(destination[(done * pixelLength)..]);
        }

        // The twins are slow. These lengths still end in every place of a second step.
        return new(stride, getExpected, Encode)
        {
            HasNoFraming = true,
            MinCount = minCount,
            MaxCount = minCount + 130,
            SourceAlignments = 1,
        };
    }
}
