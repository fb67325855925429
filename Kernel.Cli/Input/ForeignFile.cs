using System.Text;
using System.Text.RegularExpressions;
using Apa10x.Cli.Input.Images;

namespace Apa10x.Cli.Input;

/// <summary>
/// Refuses what is neither an image that we read nor raw pixels. Any bytes could be pixels, so a signature counts only
/// if it is long enough that no picture is likely to start with it.
/// </summary>
internal static partial class ForeignFile
{
    private const RegexOptions Signature =
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline | RegexOptions.ExplicitCapture;

    private static readonly (Kind Kind, string Extensions)[] s_names =
    [
        (Kind.DamagedImage, "png apng jpg jpeg jpe jfif gif webp bmp dib"),
        (Kind.Image, "tif tiff heic heif avif jxl jp2 svg ico tga qoi psd xcf ase aseprite exr dng"),
        (Kind.Image, "pbm pgm ppm pam pnm"),
        (Kind.Video, "mp4 m4v mov mkv webm avi wmv flv mpg mpeg ts mts m2ts ogv 3gp y4m h264 h265 hevc"),
        (Kind.Text, "txt csv tsv json xml html htm md yaml yml toml ini hex h c cpp ino py js xmodel vcd"),
        (Kind.Archive, "zip gz tgz bz2 xz zst 7z rar tar"),
        (Kind.Other, "pdf doc docx xls xlsx ods odt wav mp3 flac ogg m4a fseq npy npz sr sal yuv exe dll"),
    ];

    private enum Kind
    {
        /// <summary>Named like an image that we read, but without its signature.</summary>
        DamagedImage,
        Image,
        Video,
        Text,
        Archive,
        Other,
    }

    /// <summary>Throws if the first bytes, or else the name, show the input to be something else.</summary>
    public static void Refuse(ReadOnlySpan<byte> head, InputRequest request)
    {
        Kind? named = IdentifyName(request.Path);
        Kind? found = IdentifyContent(head);

        // An SVG is text too, but its name leads to the better cure.
        bool isText = named is not Kind.Image && TextDetector.IsText(head, request.RawFormat.BytesPerPixel());
        if ((found ?? (isText ? Kind.Text : named)) is { } kind)
        {
            throw new UsageException(Explain(kind, request));
        }
    }

    private static string Explain(Kind kind, InputRequest request)
    {
        const string IfRaw = "if it really holds raw pixels, add --raw";
        return $"{request.Name} " + kind switch
        {
            Kind.DamagedImage =>
                $"is not a {ImageFormat.AllNames}, or its start is damaged. Convert it to PNG; {IfRaw}.",
            Kind.Image => $"is an image, but not a {ImageFormat.AllNames}. Convert it to PNG; {IfRaw}.",
            Kind.Video => $"is a video ({IfRaw}). Let ffmpeg decode it: {request.VideoCommand}",
            Kind.Text => $"is text, not pixels. Give colours with --color, as in --color FF0000,00FF00; {IfRaw}.",
            Kind.Archive => $"is packed or compressed. Unpack it first; {IfRaw}.",
            _ => $"is not a picture. Give a {ImageFormat.AllNames}; {IfRaw}.",
        };
    }

    private static Kind? IdentifyName(string path)
    {
        string extension = Path.GetExtension(path).TrimStart('.');
        return s_names
            .Where(entry => entry.Extensions.Split(' ').Contains(extension, StringComparer.OrdinalIgnoreCase))
            .Select(entry => (Kind?)entry.Kind)
            .FirstOrDefault();
    }

    private static Kind? IdentifyContent(ReadOnlySpan<byte> head)
    {
        // In this order, since HEIC and sound share their containers with video.
        string bytes = Encoding.Latin1.GetString(head);
        return bytes switch
        {
            _ when ImageSignature().IsMatch(bytes) => Kind.Image,
            _ when OtherSignature().IsMatch(bytes) => Kind.Other,
            _ when VideoSignature().IsMatch(bytes) => Kind.Video,
            _ when ArchiveSignature().IsMatch(bytes) => Kind.Archive,
            _ => null,
        };
    }

    [GeneratedRegex(
        """
        \A( II\*\0 | MM\0\*                                 # TIFF, and cameras' raw files
          | P[56][\n\ ][\#1-9] | P[1-6]\r?\n(\#\ |\d+\ \d+\s) | P7\nWIDTH
          | \0\0\0.ftyp(hei[cx]|m[is]f1|avi[fs])            # HEIC, AVIF
          | \0\0\0\x0C(JXL\ |jP\ \ )                        # JPEG XL, JPEG 2000
          | 8BPS\0 | qoif\0 | gimp\ xcf | v/1\x01\x02       # Photoshop, QOI, GIMP, OpenEXR
          )
        """,
        Signature)]
    private static partial Regex ImageSignature();

    [GeneratedRegex(
        """
        \A( \0\0\0.(ftyp|wide) | ....(moov|mdat)            # MP4, QuickTime
          | \x1A\x45\xDF\xA3                                # Matroska, WebM
          | RIFF....AVI | FLV\x01 | YUV4MPEG2 | OggS\0\x02
          | \x30\x26\xB2\x75\x8E\x66\xCF\x11                # Windows Media
          | \0\0\x01\xBA[\x21\x44]\0                        # MPEG program stream
          | G@[\0\x11][\x10-\x1F]\0.{183}G                  # MPEG transport stream, in packets of 188 bytes
          )
        """,
        Signature)]
    private static partial Regex VideoSignature();

    [GeneratedRegex(
        """
        \A( PK\x03\x04[\x0A\x14\x2D]\0                              # zip, and office files
          | \x1F\x8B\x08[\0\x08].{4}[\0\x02\x04][\0\x03\x0A\xFF]    # gzip
          | \x28\xB5\x2F\xFD                                        # Zstandard
          | BZh[1-9]1AY | \xFD7zXZ | 7z\xBC\xAF\x27 | Rar!\x1A | .{257}ustar
          )
        """,
        Signature)]
    private static partial Regex ArchiveSignature();

    [GeneratedRegex(
        """
        \A( RIFF(?!....AVI) | ID3[\x02-\x04]\0 | fLaC\0 | \0\0\0.ftypM4A     # sound
          | %PDF- | \xD0\xCF\x11\xE0\xA1 | \x7FELF[\x01\x02] | MZ\x90\0\x03  # documents and programs
          | PSEQ | \x93NUMPY | <SALEAE>                                      # xLights sequences, arrays, captures
          )
        """,
        Signature)]
    private static partial Regex OtherSignature();
}
