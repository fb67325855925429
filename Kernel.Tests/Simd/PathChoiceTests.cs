namespace Apa10x.Tests.Simd;

/// <summary>The path that the library reports is the one that every kernel takes.</summary>
[Trait(Category.Name, Category.EveryPath)]
[Trait(Category.Name, ExpectedPath.Category)]
public class PathChoiceTests
{
    private const int LongFrame = 1024;

    private readonly byte[] _pixels = Sample.Bytes(LongFrame * 6);

    [Fact]
    public void Library_reports_the_expected_path() => Assert.Equal(ExpectedPath.Value, LedEncoder.SimdPath);

    /// <summary>Each path reads its own parts of the tables, so random tables give each an output of its own.</summary>
    [Theory]
    [MemberData(nameof(KernelCase.Names), MemberType = typeof(KernelCase))]
    public void Kernel_takes_the_expected_path(string name)
    {
        VectorKernel kernel = KernelCase.Find(name).Plan();
        AssertTakesExpectedPath(kernel.Shape, Sample.Bytes(TableSection.Join(kernel.Tables).Length));
    }

    [Theory]
    [MemberData(nameof(PackFormats.Names), MemberType = typeof(PackFormats))]
    public void Pack_kernel_takes_the_expected_path(string name)
    {
        VectorKernel kernel = PackTables.Plan(PackFormats.Named[name].Stride, PackFormats.Named[name].Bytes);
        AssertTakesExpectedPath(kernel.Shape, TableSection.Join(kernel.Tables));
    }

    private void AssertTakesExpectedPath(KernelShape shape, byte[] tables)
    {
        // One buffer serves all runs, since its address decides where a loop's steps start.
        byte[] output = GC.AllocateArray<byte>(LongFrame * 32, pinned: true);
        (nuint Done, string Output) Run(VectorBody body, nuint count)
        {
            Array.Clear(output);
            return (body(ref _pixels[0], ref output[0], count, ref tables[0]), Convert.ToHexString(output));
        }

        static nuint DoNothing(ref byte source, ref byte destination, nuint count, ref byte tables) => 0;

        VectorBody expected = ExpectedPath.Value == SimdPath.Scalar
            ? DoNothing
            : VectorBodies.Find<VectorBody>(shape.Name, ExpectedPath.Value);
        Assert.Equal(Run(expected, LongFrame), Run(KernelCatalog.Find(shape), LongFrame));
        Assert.Equal(Run(DoNothing, 1), Run(KernelCatalog.Find(shape), 1));
    }
}
