using static Apa10x.Generators.Writing.Code;

namespace Apa10x.Generators.Kernels;

/// <summary>
/// Writes the statements of a step: load, shuffle, make the symbols or the packed bytes, and store. It collects the
/// constants that they need, which are loaded before the loop, since the JIT would rebuild a literal inside it.
/// </summary>
internal sealed partial class StepEmitter(Step step)
{
    private readonly List<(string Stem, string Name, string Value)> _constants = [];
    private bool _keepsLevels;

    /// <summary>Gives one statement for a vector. In it, # stands for the vector's number.</summary>
    private delegate string Stage(StepVector vector);

    public IEnumerable<string> Constants => _constants.Select(each => $"var {each.Name} = {each.Value};");

    private KernelShape Shape => step.Shape;

    private InstructionSet Set => step.Set;

    /// <summary>Gives the statements for a step's first vectors, or for all of them.</summary>
    /// <param name="vectorCount">The number of vectors.</param>
    /// <param name="advances">The statements that move the source and the destination on, in that order.</param>
    public List<string> Write(int vectorCount, string[] advances)
    {
        StepVector[] vectors = [.. step.Vectors.Take(vectorCount)];
        _keepsLevels = step.KeepsLevels && vectorCount == step.Vectors.Count;

        // The JIT gives registers in the order of these declarations, which must be that of the stores.
        bool storesSeveral = step.Interleaves || _keepsLevels;
        foreach (StepVector vector in vectors.Where(_ => storesSeveral))
        {
            ListKept(vector);
        }

        List<string> loads = [.. vectors.Select(GetLoad).Distinct()];
        string Source(StepVector vector) => $"source{loads.IndexOf(GetLoad(vector))}";

        List<string> lines = [.. AssertBounds(vectors)];
        if (storesSeveral)
        {
            // An address that is worked out just before its store would stall a Cortex-A53.
            Stage address = v => $"ref byte output# = ref Unsafe.Add(ref destination, {v.Output * Shape.Slots});";
            StepVector[] firstOfStores = [.. vectors.Where(v => step.Interleaves || v.Index % 4 == 0)];
            lines.AddRange(["", .. Run(firstOfStores, address)]);
        }

        HashSet<string> loaded = [];
        foreach (StepVector[] group in vectors.GroupBy(each => each.Index / step.SideBySide, (_, all) => all.ToArray()))
        {
            StepVector[] loading = [.. group.Where(vector => loaded.Add(Source(vector)))];
            lines.AddRange(["", .. loading.Select(vector => $"var {Source(vector)} = {GetLoad(vector)};")]);
            lines.AddRange(step.MovesBitsFirst ? loading.Select(vector => MoveBits(Source(vector))) : []);
            lines.AddRange(Shape.IsPacker ? Pack(group, Source) : Run(group, Encode(Source)));

            // Moving on early fills the wait for the last look-ups, and keeps the addresses where they are declared.
            bool isLast = group.Contains(vectors.Last());
            lines.AddRange([.. step.Interleaves && isLast ? advances : [], .. Store(group)]);
            lines.AddRange(_keepsLevels && !isLast ? [advances[1]] : []);
        }

        return [.. lines, "", .. step.Interleaves ? [] : advances.Take(_keepsLevels ? 1 : advances.Length)];
    }

    /// <summary>Gives the bytes from one piece's start to another's. A pack kernel reads a piece's length.</summary>
    public string GetDistance(int bytes, string pieceLength) =>
        Shape.IsPacker ? Times(bytes / step.PieceLength, pieceLength) : $"{bytes}";

    /// <summary>Does each stage on all vectors before the next.</summary>
    private static IEnumerable<string> Run(StepVector[] vectors, params Stage[] stages) =>
        from stage in stages from vector in vectors select stage(vector).Replace("#", $"{vector.Index}");

    private IEnumerable<string> AssertBounds(StepVector[] vectors)
    {
        Piece[] pieces = [.. vectors.SelectMany(vector => vector.Pieces)];
        int spread = step.Interleaves ? Shape.Slots : 1;
        string Assert(string cursor, int start, string pieceLength, int length)
        {
            string end = Shape.IsPacker ? $"(nint)({GetDistance(start, pieceLength)}) + {length}" : $"{start + length}";
            string separator = Shape.IsPacker ? "\n    " : " ";
            return $"Debug.Assert(Unsafe.ByteOffset(ref {cursor}, ref {cursor}End){separator}>= {end});";
        }

        int storeLength = spread * Set.Size / vectors[0].Pieces.Length;
        yield return Assert("source", pieces.Max(piece => piece.Load), "sourceStep", step.LoadLength);
        yield return Assert("destination", spread * pieces.Max(piece => piece.Output), "outputStep", storeLength);
    }

    private string GetLoad(StepVector vector) => step.LoadLength switch
    {
        VectorSize.Bits256 => $"Vector256.LoadUnsafe(ref source, {vector.Pieces[0].Load}).ToVector512()",
        sizeof(ulong) => "Vector256.Create(\n"
            + $"    Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref source, {vector.Pieces[0].Load}))).AsByte()",
        _ when !Shape.IsPacker && vector.Pieces is { Length: 2 } two && two[1].Load == two[0].Load + step.LoadLength =>
            $"Vector256.LoadUnsafe(ref source, {two[0].Load})",
        _ => Load("source", vector, piece => GetDistance(piece.Load, "sourceStep")),
    };

    private string Load(string from, StepVector vector, Func<Piece, string> getOffset) =>
        $"{(Set.IsAvx2 ? "LoadHalves" : $"{Set.Vector}.LoadUnsafe")}"
        + $"(ref {from}, {string.Join(", ", vector.Pieces.Select(getOffset))})";

    private IEnumerable<string> Store(StepVector[] vectors)
    {
        if (step.Interleaves)
        {
            return Run(vectors, vector => $"EncoderSupport.StoreInterleaved(ref output#, ({ListKept(vector)}));");
        }

        if (_keepsLevels)
        {
            return
                from vector in vectors
                group Kept(vector) by vector.Index / 4 * 4 into four
                select $"EncoderSupport.Store(ref output{four.Key}, ({string.Join(", ", four)}));";
        }

        // The stores go in order, so that each overwrites the spare bytes of the one before.
        return
            from vector in vectors
            from part in Split(vector)
            orderby part.Output
            select $"{part.Value}.StoreUnsafe(ref destination, {GetDistance(part.Output, "outputStep")});";
    }

    private (string Value, int Output)[] Split(StepVector vector)
    {
        string bytes = $"bytes{vector.Index}";
        int second = vector.Pieces[vector.Pieces.Length - 1].Output;
        return !Set.IsAvx2 || (second == vector.Output + VectorSize.Bits128 && !Shape.IsPacker)
            ? [(bytes, vector.Output)]
            : [($"{bytes}.GetLower()", vector.Output), ($"Avx2.ExtractVector128({bytes}, 1)", second)];
    }

    /// <summary>Gives the shuffle that takes a vector's bytes from its load.</summary>
    private string Indices(StepVector vector)
    {
        (int stride, KernelShape shuffled) = (Shape.Stride, step.Shuffled);
        return Constant("indices", Load("tables", vector, piece =>
        {
            int firstPixel = (int)Arithmetic.DivideUp(piece.Load, stride);
            int row = (firstPixel * stride) - piece.Load;
            int offset = (row * shuffled.ShuffleRowLength) + piece.Output - (firstPixel * shuffled.BytesPerPixel);
            return Plus(step.Interleaves ? "PackedSources" : "Sources", offset);
        }));
    }

    /// <summary>Gives a section with a byte for each slot, from the slot at which the vector starts.</summary>
    private string Pattern(string section, StepVector vector, string suffix = "") =>
        Constant(section, Load("tables", vector, piece => Plus(section, piece.Output % Shape.Slots)) + suffix);

    /// <summary>Gives a section that is the same for every piece.</summary>
    private string Row(string section) => Constant(section, Load("tables", step.Vectors[0], _ => section));

    private string Constant(string stem, string value)
    {
        stem = char.ToLowerInvariant(stem[0]) + stem.Substring(1);
        if (_constants.Find(each => (each.Stem, each.Value) == (stem, value)).Name is { } known)
        {
            return known;
        }

        int number = 1 + _constants.Count(each => each.Stem == stem);
        _constants.Add((stem, number == 1 ? stem : $"{stem}{number}", value));
        return _constants[_constants.Count - 1].Name;
    }

    private string ListKept(StepVector vector) =>
        string.Join(", ", Enumerable.Range(0, Shape.Slots).Select(slot => Kept(vector, slot)));

    /// <summary>
    /// Gives a variable that outlives the loop. TBX into it keeps it in one of the consecutive registers that a store
    /// of several needs; with TBL, the JIT would copy it there.
    /// </summary>
    private string Kept(StepVector vector, int slot = 0) => step.Interleaves
        ? Constant($"slot{slot}Of{vector.Index % step.SideBySide}", Nibble)
        : Constant($"pixels{vector.Index % step.SideBySide}", Levels);
}
