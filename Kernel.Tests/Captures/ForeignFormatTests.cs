using System.Text;
using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Captures;

/// <summary>A file that is something else is refused by name, even when it has a clock as SPI bytes do.</summary>
public sealed class ForeignFormatTests : IDisposable
{
    private const string OwnFile = "the own file of an analyser, an oscilloscope or a simulator";

    private readonly Workspace _files = new();

    [Theory]
    [InlineData("\u007F\u0001\nData save2\u0001", OwnFile)]
    [InlineData("\0\0\0\0\0\0\0\u0001I\0\0", OwnFile)]
    [InlineData("GHDLwave\n\u0010\0", OwnFile)]
    [InlineData("MATLAB 5.0 MAT-file", "another program's data")]
    [InlineData("RIFF$\0\0\0WAVEfmt ", "is sound")]
    [InlineData("\u001F\u008B\b\b\0\0\0\0\0\u0003", "an archive")]
    [InlineData("META samplerate: 8000000\n;Rate: 8000000\n02@0\n", "sigrok-cli")]
    [InlineData("META samplerate: 8000000\nAcquisition with 2/2 channels at 8 MHz\nD0:0000\n", "sigrok-cli")]
    [InlineData("META samplerate: 8000000\n\u0002\u0002\u0003", "sigrok-cli")]
    [InlineData("{ \"signal\": [{ \"name\": \"D0\" }] }\n", "is text")]
    [InlineData("<?xml version=\"1.0\"?>\n<settings>", "is text")]
    [InlineData("name,type,start_time,duration\n\"SPI\",\"result\",0.1,0.2\n", "is text")]
    public void The_content_names_the_kind(string latin1, string message) => Assert.All(
        ["ws2812b", "apa102", "ws2801"],
        chip => Decode(chip, Encoding.Latin1.GetBytes(latin1)).IsRefused(message));

    [Theory]
    [InlineData("meta.json")]
    [InlineData("[Content_Types].xml")]
    public void A_zip_that_is_no_session_is_refused(string entry) =>
        Decode("ws2812b", Exports.Zip((entry, [1]))).IsRefused("not a sigrok session (.sr). Export the capture as VCD");

    [Theory]
    [InlineData("a.KVDAT", OwnFile)]
    [InlineData("a.wlf", OwnFile)]
    [InlineData("a.psdata", OwnFile)]
    [InlineData("a.sr", OwnFile)]
    [InlineData("a.vcd", "damaged or of an unknown kind")]
    public void The_extension_names_the_kind_unless_raw_is_given(string name, string message)
    {
        const string Command = "decode --chip apa104 --clock 2.4MHz --input";
        string path = _files.Write(name, Reference.OneWireFrame([0x12, 0x34, 0x56]));
        ToolRun.Of(Command, path).IsRefused(message);
        Assert.Contains("123456", ToolRun.Of(Command, path, "--raw").Succeeds().Text);
    }

    [Fact]
    public void SPI_bytes_may_be_named_like_text()
    {
        string path = _files.Write("frame.txt", Reference.OneWireFrame([0x12, 0x34, 0x56]));
        Assert.Contains("123456", ToolRun.Of("decode --chip apa104 --clock 2.4MHz --input", path).Succeeds().Text);
    }

    [Fact]
    public void An_empty_file_is_called_so() =>
        ToolRun.Of("decode --chip ws2812b --input", _files.Write("a.vcd", [])).IsRefused("a.vcd' is empty");

    [Fact]
    public void Bare_samples_are_not_SPI_bytes() =>
        Decode("ws2812b", Exports.Samples(Capture.Edges([1, 2, 3]), megahertz: 24)).IsRefused("binary dump of samples");

    [Fact]
    public void Pixels_that_happen_to_be_letters_are_still_pixels() =>
        Assert.Contains("0a2030 404040", Decode("ws2801", [.. "\n 0@@@"u8]).Succeeds().Text);

    public void Dispose() => _files.Dispose();

    private static ToolRun Decode(string chip, byte[] file) =>
        ToolRun.Of(file, $"decode --chip {chip} --clock 2.4MHz --input -");
}
