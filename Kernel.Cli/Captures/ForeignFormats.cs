using System.Text;
using System.Text.RegularExpressions;

namespace Apa10x.Cli.Captures;

/// <summary>A kind of file that is not read, and how to get one that is.</summary>
internal sealed record ForeignFormat(string Description, string Cure)
{
    public string Refuse(string subject) => $"{subject} is {Description}, which decode does not read. {Cure}";
}

/// <summary>Names the files that people may take for a capture, so that none is decoded as SPI bytes.</summary>
internal static partial class ForeignFormats
{
    private const string ExportAgain = "Export the capture as VCD or CSV.";
    private const string UseDigital = "Capture the wire with a logic analyser, and export it as VCD or CSV.";

    private static readonly ForeignFormat s_logic1 = new("a Saleae Logic 1 session", ExportAgain);
    private static readonly ForeignFormat s_kingst = new("a Kingst session", "In KingstVIS, export the data as CSV.");
    private static readonly ForeignFormat s_fst = new("an FST waveform", "Convert it with fst2vcd.");
    private static readonly ForeignFormat s_ghw = new("a GHDL waveform (.ghw)", "Run GHDL with --vcd=FILE.");
    private static readonly ForeignFormat s_simulator = new("a simulator's own waveform file", "Dump it as VCD.");
    private static readonly ForeignFormat s_ols = new("an OpenBench Logic Sniffer capture", ExportAgain);
    private static readonly ForeignFormat s_scope = new("an oscilloscope's waveform", UseDigital);
    private static readonly ForeignFormat s_matlab = new("a MATLAB or HDF5 file", ExportAgain);
    private static readonly ForeignFormat s_wave = new("a WAV file", UseDigital);
    private static readonly ForeignFormat s_packed = new("a compressed file", "Unpack it, or pipe it to --input -.");
    private static readonly ForeignFormat s_image = new("an image", ExportAgain);
    private static readonly ForeignFormat s_text = new("text, but neither VCD nor an analyser's CSV", ExportAgain);
    private static readonly ForeignFormat s_samples = new(
        "a binary dump of samples", "Convert it with sigrok-cli -I binary:samplerate=HZ -i FILE -o capture.sr.");

    /// <summary>How files start, as Latin-1.</summary>
    private static readonly (string Start, ForeignFormat Format)[] s_signatures =
    [
        ("\0\0\0\0\0\0\0\u0001I", s_fst),
        ("GHDLwave", s_ghw),
        ("MATLAB 5.0", s_matlab),
        ("\u0089HDF\r\n", s_matlab),
        ("\u001F\u008B\b\0", s_packed with { Description = "a gzip file" }),
        ("\u001F\u008B\b\b", s_packed with { Description = "a gzip file" }),
        ("\u00FD7zXZ\0", s_packed with { Description = "an xz file" }),
        ("(\u00B5/\u00FD", s_packed with { Description = "a Zstandard file" }),
        ("BZh91AY", s_packed with { Description = "a bzip2 file" }),
        ("7z\u00BC\u00AF'\u001C", s_packed with { Description = "a 7-Zip archive" }),
        ("\u0089PNG\r\n", s_image),
        (":WFMP", s_scope),
        ("\u000F\u000F:WFM#", s_scope),
        ("AG10", s_scope),
        ("RG01", s_scope),
    ];

    public static ForeignFormat Logic2Session { get; } =
        new("a Saleae Logic 2 session (.sal)", "In Logic 2, export the raw data as CSV or binary.");

    public static ForeignFormat DsViewSession { get; } =
        new("a DSView session (.dsl)", "In DSView, export it as CSV or VCD.");

    public static ForeignFormat Workbook { get; } = new("a spreadsheet's workbook", "Give the analyser's own CSV.");

    /// <summary>Names a file that no reader took, unless it may be the SPI bytes of a chip.</summary>
    public static ForeignFormat? Find(ReadOnlySpan<byte> head, string path, ChipInfo chip) =>
        FindByContent(head) ?? FindByName(path) ?? FindByTexture(head, chip);

    public static ForeignFormat? FindByContent(ReadOnlySpan<byte> head)
    {
        const int MarkerReach = 512;
        string start = Encoding.Latin1.GetString(head[..Math.Min(head.Length, MarkerReach)]);
        bool Has(string marker) => start.Contains(marker, StringComparison.Ordinal);

        return s_signatures.FirstOrDefault(known => start.StartsWith(known.Start, StringComparison.Ordinal)).Format
            ?? (Has("Data save2") ? s_logic1
            : Has("WAVEfmt ") ? s_wave
            : Has("WAVEDESC") ? s_scope
            : Has("JFIF\0") || Has("Exif\0\0") ? s_image
            : Has(";Rate: ") ? s_ols
            : Has("Acquisition with ") ? new("sigrok's bits, hex or ascii output", "Use -O vcd, or -o capture.sr.")
            : Has("\"signal\": [") ? new("a WaveDrom drawing", ExportAgain)
            : Has("<?xml") ? new("XML, such as a Kingst session", ExportAgain)
            : Has("META samplerate") && !IsText(TextInput.Decode(head)) ? s_samples
            : null);
    }

    /// <summary>Tells whether there is no control character, and at most a few letters of a legacy code page.</summary>
    public static bool IsText(string head) =>
        !ControlCharacter().IsMatch(head) && head.Count(letter => letter > '~') <= head.Length / 16;

    private static ForeignFormat? FindByName(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".sal" => Logic2Session,
        ".logicdata" => s_logic1,
        ".dsl" => DsViewSession,
        ".kvdat" => s_kingst,
        ".fst" => s_fst,
        ".ghw" => s_ghw,
        ".lxt" or ".lxt2" or ".vzt" or ".wlf" or ".wdb" or ".fsdb" or ".vpd" => s_simulator,
        ".ols" or ".olp" => s_ols,
        ".lpf" or ".stf" or ".kdt" or ".alc" or ".scana" or ".dwf3work" => new("an analyser's session", ExportAgain),
        ".wfm" or ".isf" or ".trc" or ".psdata" => s_scope,
        ".mat" or ".h5" => s_matlab,
        ".wav" => s_wave,
        ".xls" or ".xlsx" or ".ods" => Workbook,
        ".sr" or ".vcd" or ".csv" => new("a damaged or unknown kind of capture", ExportAgain),
        _ => null,
    };

    /// <summary>Tells text and raw samples from the SPI bytes of a chip, which have no signature.</summary>
    private static ForeignFormat? FindByTexture(ReadOnlySpan<byte> head, ChipInfo chip)
    {
        // The bytes of a chip that latches on a pause are bare pixels, and a few dim colours can pass for text.
        const int MaxLettersOfPixels = 12;
        string text = TextInput.Decode(head);
        bool mayBePixels = chip.LatchMicroseconds > 0 && text.Distinct().Count() <= MaxLettersOfPixels;
        if (IsText(text) && text.AsSpan().ContainsAny('\r', '\n') && !mayBePixels)
        {
            return s_text;
        }

        return chip.Timing is not null && MovesOnlyLowestBit(head) ? s_samples : null;
    }

    [GeneratedRegex(@"[\x00-\x08\x0E-\x19\x1B-\x1F]")]
    private static partial Regex ControlCharacter();

    /// <summary>Samples of channel 0 look so. One-wire symbols never do: they start in a byte's top bit.</summary>
    private static bool MovesOnlyLowestBit(ReadOnlySpan<byte> head)
    {
        const int MinEdges = 16;
        int edges = 0;
        for (int i = 1; i < head.Length; i++)
        {
            int difference = head[i] ^ head[i - 1];
            if (difference > 1)
            {
                return false;
            }

            edges += difference;
        }

        return edges >= MinEdges;
    }
}
