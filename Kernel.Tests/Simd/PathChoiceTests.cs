namespace Apa10x.Tests.Simd;

/// <summary>The path that the library reports is the one that every kernel takes.</summary>
[Trait(Category.Name, Category.EveryPath)]
[Trait(Category.Name, ExpectedPath.Category)]
public class PathChoiceTests
{
    private const int LongFrame = 1024;

    private readonly byte[] _pixels = new byte[LongFrame * PackTables.MaxPixelLength];
    private readonly byte[] _output = new byte[LongFrame * 32];

    [Fact]
    public void Library_reports_the_expected_path() => Assert.Equal(ExpectedPath.Value, LedEncoder.SimdPath);

    [Theory]
    [MemberData(nameof(KernelCase.Names), MemberType = typeof(KernelCase))]
    public void Kernel_takes_the_expected_path(string name)
    {
        PixelKernel kernel = KernelCase.Find(name).CreateKernel();
        Assert.Equal(ExpectedPath.Value, kernel.Run(ref _pixels[0], ref _output[0], LongFrame));
        Assert.Equal(SimdPath.Scalar, kernel.Run(ref _pixels[0], ref _output[0], 1));
    }

    [Theory]
    [MemberData(nameof(PackFormats.Names), MemberType = typeof(PackFormats))]
    public void Pack_kernel_takes_the_expected_path(string name)
    {
        PackFormat format = PackFormats.Named[name];
        var kernel = new PackKernel(format.Stride, format.Bytes);
        Assert.Equal(ExpectedPath.Value, kernel.Run(ref _pixels[0], ref _output[0], LongFrame));
        Assert.Equal(SimdPath.Scalar, kernel.Run(ref _pixels[0], ref _output[0], 1));
    }
}
