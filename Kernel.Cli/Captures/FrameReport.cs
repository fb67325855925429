using System.Text.Json.Nodes;
using Apa10x.Cli.Output;
using Apa10x.Simulation;

namespace Apa10x.Cli.Captures;

/// <summary>Writes decoded frames as text or JSON, and counts them.</summary>
internal sealed class FrameReport(TextWriter output, ChipInfo chip, bool isJson)
{
    /// <summary>Jitter makes one fault measure in many ways, of which a few say enough.</summary>
    private const int MaxGroupsOfKind = 3;

    public long Frames { get; private set; }

    public long PartialFrames { get; private set; }

    public long Pixels { get; private set; }

    public long Violations { get; private set; }

    public void Add(DecodedFrame frame)
    {
        Frames++;
        PartialFrames += frame.IsPartial ? 1 : 0;
        Pixels += frame.WidePixels.Length;
        Violations += frame.ViolationCount;
        if (isJson)
        {
            WriteJson(frame);
        }
        else
        {
            WriteText(frame);
        }
    }

    /// <summary>Groups equal violations, and keeps the first few groups of each kind, in the order of time.</summary>
    private static IEnumerable<TimingViolation[]> Group(TimingViolation[] violations) => violations
        .GroupBy(violation => violation.Kind)
        .SelectMany(kind => kind.GroupBy(violation => violation.Description).Take(MaxGroupsOfKind))
        .Select(group => group.ToArray())
        .OrderBy(group => group[0].TimeNs);

    private void WriteText(DecodedFrame frame)
    {
        string partial = frame.IsPartial ? ", partial" : "";
        double startMs = frame.StartNs / 1e6;
        output.WriteLine($"frame {frame.Index} at {startMs:0.000} ms: {frame.WidePixels.Length} pixels{partial}");
        PixelText.Write(output, frame.WidePixels, chip);

        // A frame keeps only its first violations, so a group may go on beyond them.
        bool areAllKept = frame.ViolationCount == frame.Violations.Length;
        long unlisted = frame.ViolationCount;
        foreach (TimingViolation[] group in Group(frame.Violations))
        {
            TimingViolation last = group[^1];
            string repeats = group.Length == 1 ? ""
                : areAllKept ? $" ({group.Length} times, the last at pixel {last.Pixel}, bit {last.Bit})"
                : $" ({group.Length} times up to pixel {last.Pixel})";
            output.WriteLine($"  violation in {group[0]}{repeats}");
            unlisted -= group.Length;
        }

        if (unlisted > 0)
        {
            output.WriteLine($"  and {unlisted} more violations");
        }
    }

    private void WriteJson(DecodedFrame frame) => output.WriteJson(new JsonObject
    {
        ["frame"] = frame.Index,
        ["startNs"] = Math.Round(frame.StartNs),
        ["partial"] = frame.IsPartial,
        ["wire"] = Convert.ToHexStringLower(frame.Wire),
        ["pixels"] = frame.WidePixels.ToJson(pixel => PixelText.ToHex(pixel, chip)),
        ["violationCount"] = frame.ViolationCount,
        ["violations"] = frame.Violations.ToJson(violation => new JsonObject
        {
            ["name"] = violation.Kind.ToString(),
            ["pixel"] = violation.Pixel,
            ["bit"] = violation.Bit,
            ["timeNs"] = Math.Round(violation.TimeNs),
            ["description"] = violation.Description,
        }),
    });
}
