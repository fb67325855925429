namespace Apa10x;

/// <summary>Neighbouring LEDs whose pixels are fetched in one way.</summary>
/// <param name="Length">The number of LEDs.</param>
/// <param name="LowestPixel">The lowest index among their pixels, unless they are scattered.</param>
/// <param name="Step">From one LED's pixel to the next: 1, -1, or <see cref="Scattered"/>.</param>
internal readonly record struct LedRun(int Length, int LowestPixel, int Step)
{
    public const int Scattered = 0;

    /// <summary>Enough to fill a vector in every format. Shorter runs are no slower when fetched one by one.</summary>
    public const int MinLength = 16;

    /// <summary>Cuts some LEDs of a layout into runs.</summary>
    public static List<LedRun> Find(ReadOnlySpan<int> indices)
    {
        List<LedRun> runs = [];
        while (!indices.IsEmpty)
        {
            LedRun run = Measure(indices);
            run = run.Length >= MinLength ? run : new(Length: 1, LowestPixel: 0, Scattered);
            indices = indices[run.Length..];
            if (run.Step == Scattered && runs is [.., { Step: Scattered } last])
            {
                runs[^1] = last with { Length = last.Length + 1 };
            }
            else
            {
                runs.Add(run);
            }
        }

        return runs;
    }

    private static LedRun Measure(ReadOnlySpan<int> indices)
    {
        int step = indices.Length > 1 && indices[1] < indices[0] ? -1 : 1;
        int length = 0;
        while (length < indices.Length && indices[length] >= 0 && indices[length] == indices[0] + (length * step))
        {
            length++;
        }

        return new(length, step > 0 ? indices[0] : indices[0] - length + 1, step);
    }
}
