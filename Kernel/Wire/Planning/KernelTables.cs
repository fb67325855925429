using System.Collections.Concurrent;

namespace Apa10x;

/// <summary>Plans the data that a kernel reads. The sections' offsets depend on the shape alone.</summary>
internal sealed class KernelTables
{
    /// <summary>The header starts with each wire channel's offset in a source pixel, one byte each.</summary>
    public const int HeaderLength = Alignment;

    /// <summary>Where the header has the offset of each channel's symbol table, as 16 little-endian bits.</summary>
    public const int SymbolTablesOffset = 4;

    /// <summary>Where the header has the APA102 level of a run-time encoder.</summary>
    public const int LevelOffset = 12;

    /// <summary>Padding keeps every section aligned with the first, for the loops that read them as operands.</summary>
    private const int Alignment = VectorSize.Bits256;

    /// <summary>Blocks are the costliest part to plan, and are the same for every order of a shape.</summary>
    private static readonly ConcurrentDictionary<(KernelShape Shape, int VectorSize), ByteSource[]> s_shuffles = [];

    private readonly KernelShape _shape;
    private readonly int[] _channelMap;
    private readonly List<TableSection> _sections = [];
    private int _length;

    /// <param name="shape">The kernel.</param>
    /// <param name="channelMap">See <see cref="ChannelMap"/>. Only a one-wire kernel can lack a channel.</param>
    /// <param name="symbols">The symbols of a one-wire kernel.</param>
    public KernelTables(KernelShape shape, int[] channelMap, SymbolTables? symbols)
    {
        _shape = shape;
        _channelMap = channelMap;
        if (LacksAChannel && symbols is null)
        {
            throw new ArgumentException($"{shape.Name} needs every channel. Use a pack kernel.", nameof(channelMap));
        }

        Add(new("Header", "Each wire channel's offset in a pixel, and its symbol table's.", new byte[HeaderLength]));
        AddShuffles(VectorSize.Bits256);
        AddShuffles(VectorSize.Bits128);
        if (shape.Level == LevelSource.PerPixel)
        {
            AddLevelSections();
        }

        if (symbols is null)
        {
            AddShuffles(VectorSize.Bits512);
            if (shape.UsesNeonReorder)
            {
                string purpose = "The source of each output byte, for the whole pixels of one load.";
                Add(TableSection.Create("NeonShuffle", purpose, VectorSize.Bits128, GetNeonIndex));
            }
        }
        else
        {
            symbols.GetVectorSections().ForEach(section => Add(section));
            AddSpreadSections(symbols);
            if (shape.UsesNeonLineCode)
            {
                AddNeonSection(symbols);
            }
        }

        AddScalarSections(symbols);
    }

    public IReadOnlyList<TableSection> Sections => _sections;

    private bool LacksAChannel => Array.IndexOf(_channelMap, ChannelMap.Absent) >= 0;

    public TableSection this[string name] => _sections.First(section => section.Name == name);

    public static void WriteChannel(Span<byte> header, int channel, int sourceOffset, int symbolTable)
    {
        header[channel] = (byte)sourceOffset;
        header[SymbolTablesOffset + (2 * channel)] = (byte)symbolTable;
        header[SymbolTablesOffset + (2 * channel) + 1] = (byte)(symbolTable >> 8);
    }

    public byte[] ToArray() => TableSection.Join(_sections);

    private void AddShuffles(int vectorSize)
    {
        ByteSource[] sources = s_shuffles.GetOrAdd(
            (_shape, vectorSize), static key => new BlockPlan(key.Shape, key.VectorSize).Shuffles);
        int bits = vectorSize * 8;
        Add(TableSection.Create(
            $"Shuffles{bits}",
            $"For {bits}-bit vectors: the source of each output byte, in wire order.",
            sources.Length,
            i => GetIndex(sources[i], zeroIndex: TableSection.ZeroIndex)));
    }

    /// <summary>Adds the rows that <c>EncoderSupport.ExpandWithNeon</c> takes.</summary>
    private void AddNeonSection(SymbolTables symbols)
    {
        const int Row = VectorSize.Bits128;
        Add(TableSection.Create(
            "NeonRows",
            "The shuffle into wire order, then a look-up table by nibble for each slot.",
            (1 + _shape.Slots) * Row,
            i => i < Row ? GetNeonIndex(i) : symbols.ExpandNibble(nibble: i % Row, index: (i / Row) - 1)));
    }

    private void AddSpreadSections(SymbolTables symbols)
    {
        var plan = new SpreadPlan(_shape);
        Add(TableSection.Create(
            "Spread",
            "For 512-bit vectors: the source of each output byte, in wire order, to be read from any phase.",
            plan.PatternLength,
            output => GetIndex(plan.GetSource(output), zeroIndex: SpreadPlan.ZeroIndex)));
        Array.ForEach(plan.GetSymbolSections(symbols), section => Add(section));
    }

    /// <summary>Gives the source of a packed byte, for as many whole pixels as a vector has room for.</summary>
    private int GetNeonIndex(int packedByte)
    {
        int pixel = Math.DivRem(packedByte, _shape.ChannelCount, out int channel);
        bool isWhole = pixel < VectorSize.Bits128 / _shape.ChannelCount;
        return GetIndex(isWhole ? new(pixel * _shape.Stride, channel) : ByteSource.None, TableSection.ZeroIndex);
    }

    private int GetIndex(ByteSource source, int zeroIndex) =>
        source.Channel == ChannelMap.Absent || _channelMap[source.Channel] == ChannelMap.Absent
            ? zeroIndex
            : source.PixelOffset + _channelMap[source.Channel];

    private void AddLevelSections()
    {
        int pixelLength = _shape.BytesPerPixel;
        Add(TableSection.Create(
            "LevelShuffle",
            "Moves each level to the front of its pixel.",
            VectorSize.Bits512,
            i => i % pixelLength == 0 ? i / pixelLength : TableSection.ZeroIndex));
        Add(TableSection.Create(
            "Markers",
            "The three ones above each level.",
            VectorSize.Bits512,
            i => i % pixelLength == 0 ? Apa102Format.PixelMarker : 0));
    }

    /// <summary>Adds the symbol tables, and points the header's channels at them.</summary>
    private void AddScalarSections(SymbolTables? symbols)
    {
        int symbolTable = 0;
        int blankTable = 0;
        if (symbols is not null)
        {
            symbolTable = Add(new(
                "Symbols",
                $"The symbols of each byte value, in entries of {_shape.EntrySize} bytes.",
                symbols.Tabulate(value => value, _shape.EntrySize)));
            if (LacksAChannel)
            {
                blankTable = Add(new(
                    "Blank",
                    "The symbols of 0 for every value, for a channel that the source lacks.",
                    symbols.Tabulate(_ => 0, _shape.EntrySize)));
            }
        }

        byte[] header = _sections[0].Bytes;
        for (int channel = 0; channel < _channelMap.Length; channel++)
        {
            bool isAbsent = _channelMap[channel] == ChannelMap.Absent;
            WriteChannel(header, channel, isAbsent ? 0 : _channelMap[channel], isAbsent ? blankTable : symbolTable);
        }
    }

    /// <summary>Appends a section, and gives its offset.</summary>
    private int Add(TableSection section)
    {
        int offset = _length;
        byte[] padded = section.Bytes;
        Array.Resize(ref padded, (padded.Length + Alignment - 1) & -Alignment);
        _sections.Add(section with { Offset = offset, Bytes = padded });
        _length += padded.Length;
        return offset;
    }
}
