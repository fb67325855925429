using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Encodes pixels of one source format, with a kernel for each run of one colour order.</summary>
internal sealed class PixelWriter
{
    private readonly (int First, int End, PixelKernel Kernel)[] _runs;
    private readonly PixelKernel? _only;

    private PixelWriter(ChipInfo chip, LedOptions options, Func<ColorOrder, PixelKernel> createKernel)
    {
        OrderRun[] runs = [new(0, options.Order ?? chip.Order), .. options.OrderRuns];
        var kernels = runs.Select(run => run.Order).Distinct().ToDictionary(order => order, createKernel);
        _runs = [.. runs.Select((run, i) => (run.FirstPixel, i + 1 < runs.Length ? runs[i + 1].FirstPixel : int.MaxValue, kernels[run.Order]))];
        _only = runs.Length == 1 ? _runs[0].Kernel : null;
    }

    /// <summary>Creates a writer for 8-bit pixels.</summary>
    public static PixelWriter Create(ChipInfo chip, LedOptions options, SymbolTables? symbols, PixelFormat format)
    {
        LevelSource level = chip.Protocol == ChipProtocol.Apa102 ? LevelSource.Shared : LevelSource.None;
        var shape = new KernelShape(symbols?.Symbols.Slots ?? 1, format.BytesPerPixel(), chip.Channels, level);
        return new(chip, options, order => new(shape, ChannelMap.Create(format, order, chip.Channels), symbols, options.Level ?? Apa102Frame.MaxLevel));
    }

    /// <summary>Creates a writer for APA102 pixels that bring their own marker and level as a fourth byte.</summary>
    public static PixelWriter CreateForOwnLevels(ChipInfo chip, LedOptions options) =>
        new(chip, options, order => new(new KernelShape(1, 4, 4), [3, .. ChannelMap.Create(PixelFormat.Rgb, order, 3)], null));

    /// <summary>Encodes the pixels for <paramref name="count"/> LEDs from <paramref name="first"/> on. Both references are to that LED.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ref byte source, ref byte destination, int first, int count)
    {
        if (_only is null)
        {
            WriteRuns(ref source, ref destination, first, count);
        }
        else
        {
            _only.Run(ref source, ref destination, count);
        }
    }

    private void WriteRuns(ref byte source, ref byte destination, int first, int count)
    {
        foreach ((int runFirst, int runEnd, PixelKernel kernel) in _runs)
        {
            int start = Math.Max(runFirst, first) - first;
            int end = Math.Min(runEnd, first + count) - first;
            if (start < end)
            {
                kernel.Run(ref Unsafe.Add(ref source, start * kernel.Shape.Stride), ref Unsafe.Add(ref destination, start * kernel.Shape.BytesPerPixel), end - start);
            }
        }
    }
}
