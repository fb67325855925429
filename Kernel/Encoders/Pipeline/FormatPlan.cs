namespace Apa10x;

/// <summary>The kernels that can take one pixel format to a chip. Those that do not apply are null.</summary>
internal sealed class FormatPlan
{
    public FormatPlan(PixelFormat format, PackPlan pack, PowerMeter? meter)
    {
        ColorSettings settings = pack.Settings;
        (Format, Stride, IsAccepted) = (format, format.BytesPerPixel(), pack.Accepts(format));

        // Dithering works on the chip's own steps, so it can keep to bytes only on an 8-bit chip.
        bool hasByteSteps = settings.OutputBits == 8 && meter is null or { SentBits: byte.MaxValue };
        if (settings.MixesChannels || !pack.TakesDirectly(format) || (settings.Dithers && !hasByteSteps))
        {
            return;
        }

        Writer = pack.CreateWriter(SourceLayout.Of(format));
        Tone = hasByteSteps ? ToneKernel.Create(format, SimdSupport.Path) : null;
        Fused = pack.FindFused(format);
        RunScalar = Fused is { Shape.IsOneWire: true } ? KernelCatalog.Find(Fused.Shape).RunScalar : null;
        SuitsNeonApa102 = meter is null && Fused is not null && NeonApa102.Takes(Fused);
        Reordering = pack.OrderRuns.Count == 0 ? FusedPixel.FindChannels(pack.PlanPixel(format)) : null;
    }

    public PixelFormat Format { get; }

    public int Stride { get; }

    /// <summary>Gets whether the chip can show every channel of the format.</summary>
    public bool IsAccepted { get; }

    /// <summary>Gets the pack and line-code stages, if they take the format's own bytes.</summary>
    public PixelWriter? Writer { get; }

    /// <summary>Gets the loops that tone and add up those bytes.</summary>
    public ToneKernel? Tone { get; }

    /// <summary>Gets the one kernel that takes those bytes to the output on the whole chain.</summary>
    public FusedPixel? Fused { get; }

    /// <summary>Gets that kernel's scalar body, for a <see cref="FoldedKernel"/>.</summary>
    public KernelBody? RunScalar { get; }

    /// <summary>Gets whether <see cref="NeonApa102"/> can do the gains and that kernel's work in one pass.</summary>
    public bool SuitsNeonApa102 { get; }

    /// <summary>Gets the source byte of each packed byte, or <see cref="ChannelMap.Absent"/>.</summary>
    public int[]? Reordering { get; }
}
