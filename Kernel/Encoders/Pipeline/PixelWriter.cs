using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Encodes pixels of one source layout, with a kernel for each run of one channel order.</summary>
internal sealed class PixelWriter
{
    private readonly Run[] _runs;
    private readonly PixelKernel? _only;

    /// <param name="order">The order from the first LED on.</param>
    /// <param name="changes">Where the colours change their order.</param>
    /// <param name="createKernel">Makes the kernel for an order.</param>
    public PixelWriter(
        ChannelOrder order, IReadOnlyList<OrderRun> changes, Func<ChannelOrder, WireEncoder> createKernel)
    {
        ChannelOrder[] orders = [order, .. changes.Select(change => order.With(change.Order))];
        int[] bounds = [0, .. changes.Select(change => change.FirstPixel), int.MaxValue];
        Dictionary<ChannelOrder, WireEncoder> kernels = orders.Distinct().ToDictionary(each => each, createKernel);
        _runs = [.. orders.Select((each, i) => new Run(First: bounds[i], End: bounds[i + 1], kernels[each]))];
        _only = _runs.Length == 1 ? _runs[0].Kernel.Fused : null;
    }

    /// <summary>Encodes some LEDs from <paramref name="first"/> on. Both references are to that LED.</summary>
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteRuns(ref byte source, ref byte destination, int first, int count)
    {
        foreach ((int runFirst, int runEnd, WireEncoder kernel) in _runs)
        {
            int start = Math.Max(runFirst, first) - first;
            int end = Math.Min(runEnd, first + count) - first;
            if (start < end)
            {
                ref byte output = ref Unsafe.Add(ref destination, start * kernel.BytesPerLed);
                kernel.Run(ref Unsafe.Add(ref source, start * kernel.Stride), ref output, end - start);
            }
        }
    }

    private readonly record struct Run(int First, int End, WireEncoder Kernel);
}
