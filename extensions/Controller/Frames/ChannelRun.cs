namespace Apa10x.Frames;

/// <summary>Pixels in a row of the picture's order that a show program sends in one format.</summary>
internal readonly record struct ChannelRun(PixelFormat Format, int PixelCount)
{
    /// <summary>Gives each pixel the format of the first segment that shows it, or else of the pixel before.</summary>
    public static ChannelRun[] List(InstallationPlan plan)
    {
        PixelFormat format = HeldFrame.GetChannelFormat(plan.Segments.First());
        if (plan.Segments.All(segment => HeldFrame.GetChannelFormat(segment) == format))
        {
            return [new(format, plan.PixelCount)];
        }

        var formats = new PixelFormat?[plan.PixelCount];
        foreach (SegmentPlan segment in plan.Segments)
        {
            PixelFormat own = HeldFrame.GetChannelFormat(segment);
            foreach (int pixel in segment.ListPixels().Where(pixel => pixel != PixelLayout.Dark))
            {
                formats[pixel] ??= own;
            }
        }

        List<ChannelRun> runs = [];
        foreach (PixelFormat? shown in formats)
        {
            format = shown ?? format;
            if (runs.Count == 0 || runs[^1].Format != format)
            {
                runs.Add(new(format, PixelCount: 0));
            }

            runs[^1] = new(format, runs[^1].PixelCount + 1);
        }

        return [.. runs];
    }
}
