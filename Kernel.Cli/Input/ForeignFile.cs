using System.Text;
using System.Text.RegularExpressions;

namespace Apa10x.Cli.Input;

/// <summary>
/// Names a file that no reader took, so that it does not pass for raw pixels or SPI bytes. Those have no signature and
/// may be any bytes, so a signature here is long enough that they are unlikely to start with it.
/// </summary>
internal static class ForeignFile
{
    public const string Text = "text";
    public const string SigrokOutput = "an output of sigrok-cli that is neither VCD nor CSV";

    /// <summary>The first match counts, since HEIC and sound share their containers with video.</summary>
    private static readonly (string Kind, string Extensions, string Signature)[] s_kinds =
    [
        ("a damaged or unsuitable image",
            "png apng jpg jpeg jpe jfif gif webp bmp dib tif tiff heic heif avif jxl jp2 svg ico tga qoi psd xcf ase "
            + "aseprite exr dng pbm pgm ppm pam pnm",
            @"\x89PNG|.{6}(JFIF|Exif)\0|II\*\0|MM\0\*|P[56][\n ][#1-9]|P[1-6]\r?\n(# |\d+ \d+\s)|P7\nWIDTH|8BPS\0"
            + @"|\0\0\0.ftyp(hei[cx]|m[is]f1|avi[fs])|\0\0\0\x0C(JXL |jP  )|qoif\0|gimp xcf|v/1\x01\x02"),
        ("sound", "wav mp3 flac ogg m4a", @"RIFF(?!....(AVI|WEBP))|ID3[\x02-\x04]\0|fLaC\0|\0\0\0.ftypM4A"),
        ("a video", "mp4 m4v mov mkv webm avi wmv flv mpg mpeg ts mts m2ts ogv 3gp y4m yuv h264 h265 hevc",
            @"\0\0\0.(ftyp|wide)|....(moov|mdat)|\x1A\x45\xDF\xA3|RIFF....AVI|FLV\x01|YUV4MPEG2|OggS\0\x02"
            + @"|\x30\x26\xB2\x75\x8E\x66\xCF\x11|\0\0\x01\xBA[\x21\x44]\0|G@[\0\x11][\x10-\x1F]\0.{183}G"),
        ("an archive that must be unpacked first", "zip gz tgz bz2 xz zst 7z rar tar",
            @"PK\x03\x04[\x0A\x14\x2D]\0|\x1F\x8B\x08[\0\x08].{4}[\0\x02\x04][\0\x03\x0A\xFF]|\x28\xB5\x2F\xFD"
            + @"|BZh[1-9]1AY|\xFD7zXZ|7z\xBC\xAF\x27|Rar!\x1A|.{257}ustar"),
        (SigrokOutput, "ols", @"META samplerate[^\n]*\n(;Rate:|\{|libsigrok \d|Acquisition|[\0-\x08])"),
        ("the own file of an analyser, an oscilloscope or a simulator",
            "sr sal logicdata dsl kvdat olp lpf stf kdt alc scana dwf3work wfm isf trc psdata fst ghw lxt lxt2 vzt "
            + "wlf wdb fsdb vpd",
            @"<SALEAE>|.*(Data save2|WAVEDESC)|META samplerate|\0{7}\x01I|GHDLwave|:WFMP|..:WFM#|AG10|RG01"),
        ("a document or another program's data", "pdf doc docx xls xlsx ods odt fseq npy npz mat h5 exe dll",
            @"%PDF-|\xD0\xCF\x11\xE0\xA1|\x7FELF[\x01\x02]|MZ\x90\0\x03|PSEQ|\x93NUMPY|MATLAB 5|\x89HDF"),
        (Text, "txt csv tsv json xml html htm md yaml yml toml ini hex h c cpp ino py js xmodel vcd", @"<\?xml"),
    ];

    /// <summary>Says what the file is by its first bytes or its name, or gives null if it may be raw bytes.</summary>
    public static string? Describe(byte[] head, string path, bool isText)
    {
        string start = Encoding.Latin1.GetString(head);
        string extension = Path.GetExtension(path).TrimStart('.').ToLowerInvariant();
        return s_kinds.FirstOrDefault(each => Regex.IsMatch(start, $@"(?s)\A({each.Signature})")).Kind
            ?? s_kinds.FirstOrDefault(each => each.Extensions.Split(' ').Contains(extension)).Kind
            ?? (isText ? Text : null);
    }
}
