namespace Apa10x;

/// <summary>All that a pack kernel's code depends on.</summary>
internal enum PackForm
{
    /// <summary>Each packed byte is a constant or a whole source byte, perhaps inverted.</summary>
    Bytes,

    /// <summary>Packed bytes are made of shifted and masked parts, and may have a cap.</summary>
    Fields,
}

/// <summary>The bytes at the start of a pack kernel's tables.</summary>
internal enum PackHeader
{
    Stride,
    WireLength,

    /// <summary>The whole pixels that 16 bytes hold, both in the source and on the wire.</summary>
    Pixels128,

    /// <summary>The pixels that must be left for a 16-byte load and store to stay inside the buffers.</summary>
    Reach128,

    Pixels512,
    Reach512,

    /// <summary>The number of terms that shift right, or not at all. They come first.</summary>
    RightTerms,

    AllTerms,
}

/// <summary>
/// Plans the data that a pack kernel reads. A vector holds as many whole pixels as fit, so that every vector has the
/// same constants. Parts that move equally far make one <i>term</i>: a shuffle, a shift and a mask.
/// </summary>
internal sealed class PackTables
{
    /// <summary>The most bytes in a pixel, in the source or on the wire.</summary>
    public const int MaxPixelLength = 12;

    /// <summary>A pattern repeats over the widest vector. Narrower ones read its start.</summary>
    public const int PatternLength = VectorSize.Bits512;

    public const int ConstantsOffset = PatternLength;
    public const int CapsOffset = 2 * PatternLength;
    public const int TermsOffset = 3 * PatternLength;

    /// <summary>A term is a shuffle and a mask. The shifts follow the last term.</summary>
    public const int TermLength = 2 * PatternLength;

    private readonly int _stride;
    private readonly IReadOnlyList<PackedByte> _bytes;
    private readonly List<Term> _terms = [];
    private readonly int _rightTerms;

    /// <param name="stride">The bytes in a source pixel.</param>
    /// <param name="bytes">The bytes of a pixel on the wire.</param>
    public PackTables(int stride, IReadOnlyList<PackedByte> bytes)
    {
        Check(stride, bytes);
        _stride = stride;
        _bytes = bytes;

        bool needsFields = false;
        for (int position = 0; position < bytes.Count; position++)
        {
            needsFields |= bytes[position].Max != byte.MaxValue;
            foreach (PackedBits part in bytes[position].Parts)
            {
                needsFields |= part.RightShift != 0 || part.Mask != byte.MaxValue;
                AddToTerm(part, position);
            }
        }

        _rightTerms = _terms.FindAll(term => term.RightShift >= 0).Count;
        Form = needsFields || _terms.Count != 1 ? PackForm.Fields : PackForm.Bytes;
    }

    public PackForm Form { get; }

    public IReadOnlyList<TableSection> GetSections()
    {
        List<TableSection> sections =
        [
            new("Header", "The pixel's lengths, the pixels in a step, and the number of terms.", GetHeader()),
            new("Constants", "The fixed bits of each packed byte.", Repeat((_, position) => _bytes[position].Constant)),
            new("Caps", "The highest value of each packed byte.", Repeat((_, position) => _bytes[position].Max)),
        ];
        byte[] shifts = new byte[_terms.Count];
        for (int i = 0; i < _terms.Count; i++)
        {
            Term term = _terms[i];
            shifts[i] = (byte)Math.Abs(term.RightShift);
            sections.Add(new("Shuffle", "The source of each packed byte in a term.", GetShuffle(term)));
            sections.Add(new("Mask", "The bits that it gives.", Repeat((_, position) => term.Masks[position])));
        }

        sections.Add(new("Shifts", "How far each term moves.", shifts));
        sections.Add(
            new("Parts", "For each packed byte, a count, then each part's source, shift and mask.", GetParts()));
        return sections;
    }

    public byte[] ToArray() => TableSection.Join(GetSections());

    private static void Check(int stride, IReadOnlyList<PackedByte> bytes)
    {
        if (stride is < 1 or > MaxPixelLength || bytes.Count is < 1 or > MaxPixelLength)
        {
            throw new ArgumentException(
                $"A pixel must have 1 to {MaxPixelLength} bytes, not {stride} in and {bytes.Count} out.");
        }

        foreach (PackedByte packedByte in bytes)
        {
            int taken = 0;
            foreach (PackedBits part in packedByte.Parts)
            {
                bool isInside = part.Source >= 0 && part.Source < stride && Math.Abs(part.RightShift) < 8;
                if (!isInside || (taken & GetMask(part)) != 0)
                {
                    throw new ArgumentException($"{part} lies outside its pixel or overlaps another.", nameof(bytes));
                }

                taken |= GetMask(part);
            }
        }
    }

    /// <summary>x86 has no byte shifts, so a mask must also drop the bits of the neighbouring byte.</summary>
    private static byte GetMask(PackedBits part) => (byte)(part.Mask & (0xFF00 >> (8 + part.RightShift)));

    private void AddToTerm(PackedBits part, int position)
    {
        Term? term = _terms.Find(each => each.RightShift == part.RightShift && each.Masks[position] == 0);
        if (term is null)
        {
            term = new Term(part.RightShift, new int[_bytes.Count], new byte[_bytes.Count]);
            _terms.Insert(part.RightShift < 0 ? _terms.Count : 0, term);
        }

        term.Sources[position] = part.Source;
        term.Masks[position] = GetMask(part);
    }

    private byte[] GetHeader()
    {
        int longer = Math.Max(_stride, _bytes.Count);
        int shorter = Math.Min(_stride, _bytes.Count);
        byte[] header = new byte[PatternLength];
        header[(int)PackHeader.Stride] = (byte)_stride;
        header[(int)PackHeader.WireLength] = (byte)_bytes.Count;
        header[(int)PackHeader.Pixels128] = (byte)(VectorSize.Bits128 / longer);
        header[(int)PackHeader.Reach128] = (byte)Arithmetic.DivideUp(VectorSize.Bits128, shorter);
        header[(int)PackHeader.Pixels512] = (byte)(VectorSize.Bits512 / longer);
        header[(int)PackHeader.Reach512] = (byte)Arithmetic.DivideUp(VectorSize.Bits512, shorter);
        header[(int)PackHeader.RightTerms] = (byte)_rightTerms;
        header[(int)PackHeader.AllTerms] = (byte)_terms.Count;
        return header;
    }

    /// <summary>Past a vector's last whole pixel any index will do: the next store covers those bytes.</summary>
    private byte[] GetShuffle(Term term) => Repeat((pixel, position) =>
        term.Masks[position] == 0 ? TableSection.ZeroIndex : (pixel * _stride) + term.Sources[position]);

    /// <summary>Lists the parts for the scalar path, which shifts left by 8 first, and then only right.</summary>
    private byte[] GetParts()
    {
        List<byte> table = [];
        foreach (PackedByte packedByte in _bytes)
        {
            table.Add((byte)packedByte.Parts.Count);
            foreach (PackedBits part in packedByte.Parts)
            {
                table.Add((byte)part.Source);
                table.Add((byte)(8 + part.RightShift));
                table.Add(GetMask(part));
            }
        }

        return [.. table];
    }

    private byte[] Repeat(Func<int, int, int> getByte)
    {
        byte[] pattern = new byte[PatternLength];
        for (int i = 0; i < pattern.Length; i++)
        {
            pattern[i] = (byte)getByte(i / _bytes.Count, i % _bytes.Count);
        }

        return pattern;
    }

    /// <summary>At most one part of each packed byte, all with one shift. A mask of 0 means no part.</summary>
    private sealed record Term(int RightShift, int[] Sources, byte[] Masks);
}
