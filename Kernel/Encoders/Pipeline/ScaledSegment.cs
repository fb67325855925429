using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>A segment under the power limits: its scale in this frame, and the currents known so far.</summary>
internal sealed class ScaledSegment(SegmentEncoder encoder)
{
    private double _writtenScale;
    private double _predictedScale;
    private double _predictedMilliamps;

    public SegmentEncoder Encoder => encoder;

    /// <summary>Gets the brightness of this frame. It is read once, since another thread may change it.</summary>
    public double Brightness { get; private set; }

    /// <summary>Gets or sets the scale of its light: the brightness, until a limit lowers it.</summary>
    public double Scale { get; set; }

    /// <summary>Gets the current above idle of the bytes that it last wrote.</summary>
    public double WrittenMilliamps { get; private set; }

    /// <summary>Starts a frame. If the last was not dimmed, this one probably fits, so it is written at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(ref byte picture, ref byte output)
    {
        bool wasDimmed = Scale < Brightness;
        Scale = Brightness = encoder.Brightness;
        _writtenScale = _predictedScale = double.NaN;
        encoder.StartFrame();
        if (!wasDimmed)
        {
            Write(ref picture, ref output);
        }
    }

    /// <summary>Gives the current above idle at a scale. It is a prediction until that scale is written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double GetMilliamps(ref byte picture, double scale)
    {
        if (scale == _writtenScale)
        {
            return WrittenMilliamps;
        }

        if (scale != _predictedScale)
        {
            (_predictedScale, _predictedMilliamps) = (scale, encoder.Predict(ref picture, scale));
        }

        return _predictedMilliamps;
    }

    /// <summary>Writes the frame at <see cref="Scale"/> if that is not done yet, and tells whether it wrote.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Write(ref byte picture, ref byte output)
    {
        if (Scale == _writtenScale)
        {
            return false;
        }

        (_writtenScale, WrittenMilliamps) = (Scale, encoder.Write(ref picture, ref output, Scale));
        return true;
    }
}
