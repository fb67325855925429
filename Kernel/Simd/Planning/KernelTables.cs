namespace Apa10x;

/// <summary>Plans the data that a kernel reads. The sections' offsets depend on the shape alone.</summary>
internal sealed class KernelTables
{
    public const int WideVector = 32;
    public const int NarrowVector = 16;

    /// <summary>The header starts with each wire channel's offset in a source pixel, one byte each.</summary>
    public const int HeaderLength = WideVector;

    /// <summary>Where the header has the offset of each wire channel's symbol table, as 16 little-endian bits.</summary>
    public const int SymbolTablesOffset = 4;

    /// <summary>Where the header has the APA102 level of a run-time encoder.</summary>
    public const int LevelOffset = 12;

    /// <summary>The three ones that mark an APA102 pixel, above its 5-bit level.</summary>
    public const byte PixelMarker = 0xE0;

    /// <summary>Both PSHUFB and TBL give 0 for this index.</summary>
    private const byte ZeroIndex = 0x80;

    private readonly List<TableSection> _sections = [];
    private int _length;

    /// <param name="shape">The kernel.</param>
    /// <param name="channelMap">See <see cref="ChannelMap"/>.</param>
    /// <param name="symbols">The symbols of a one-wire kernel.</param>
    public KernelTables(KernelShape shape, int[] channelMap, SymbolTables? symbols)
    {
        Add(new("Header", "Each wire channel's offset in a pixel, and the offset of its symbol table.", new byte[HeaderLength]));
        foreach (int size in (int[])[WideVector, NarrowVector])
        {
            byte[] shuffles = [.. new BlockPlan(shape, size).Shuffles.Select(source => GetIndex(source, channelMap))];
            Add(new($"Shuffles{size * 8}", $"For {size * 8}-bit vectors: the source of each output byte, in wire order.", shuffles));
        }

        if (shape.Level == LevelSource.PerPixel)
        {
            Add(new("LevelShuffle", "Moves each level to the front of its pixel.", [.. Enumerable.Range(0, WideVector).Select(i => i % 4 == 0 ? (byte)(i / 4) : ZeroIndex)]));
            Add(new("Markers", "The three ones above each level.", [.. Enumerable.Range(0, WideVector).Select(i => i % 4 == 0 ? PixelMarker : (byte)0)]));
        }

        int symbolTable = 0;
        int blankTable = 0;
        if (symbols is not null)
        {
            foreach (TableSection section in symbols.GetVectorSections())
            {
                Add(section);
            }

            symbolTable = Add(new("Symbols", $"The symbols of each byte value, in entries of {shape.EntrySize} bytes.", symbols.Tabulate(value => value, shape.EntrySize)));
            if (channelMap.Contains(ChannelMap.Absent))
            {
                blankTable = Add(new("Blank", "The symbols of 0 for every value, for a channel that the source lacks.", symbols.Tabulate(_ => 0, shape.EntrySize)));
            }
        }

        for (int channel = 0; channel < channelMap.Length; channel++)
        {
            bool isAbsent = channelMap[channel] == ChannelMap.Absent;
            WriteChannel(_sections[0].Bytes, channel, isAbsent ? 0 : channelMap[channel], isAbsent ? blankTable : symbolTable);
        }
    }

    public IReadOnlyList<TableSection> Sections => _sections;

    public TableSection this[string name] => _sections.First(section => section.Name == name);

    public static void WriteChannel(Span<byte> header, int channel, int sourceOffset, int symbolTable)
    {
        header[channel] = (byte)sourceOffset;
        header[SymbolTablesOffset + (2 * channel)] = (byte)symbolTable;
        header[SymbolTablesOffset + (2 * channel) + 1] = (byte)(symbolTable >> 8);
    }

    public byte[] ToArray() => [.. _sections.SelectMany(section => section.Bytes)];

    private static byte GetIndex(ByteSource source, int[] channelMap) =>
        source.Channel == ChannelMap.Absent || channelMap[source.Channel] == ChannelMap.Absent
            ? ZeroIndex
            : (byte)(source.PixelOffset + channelMap[source.Channel]);

    private int Add(TableSection section)
    {
        int offset = _length;

        // Padding keeps every section aligned with the first.
        byte[] bytes = [.. section.Bytes, .. new byte[-section.Bytes.Length & (WideVector - 1)]];
        _sections.Add(section with { Offset = offset, Bytes = bytes });
        _length += bytes.Length;
        return offset;
    }
}
