namespace Apa10x.Cli.Doctor;

/// <summary>The two kinds of line in doctor's report. Each shows at once, since timing a port takes a while.</summary>
internal static class Report
{
    /// <summary>Writes a finding, which may hold text from a device.</summary>
    public static void WriteFinding(this TextWriter output, string finding)
    {
        output.WriteLine(Names.Printable(finding));
        output.Flush();
    }

    /// <summary>Writes the cures that are not null under their finding.</summary>
    public static void WriteCures(this TextWriter output, params IEnumerable<string?> cures)
    {
        foreach (string cure in cures.OfType<string>())
        {
            output.WriteFinding($"  -> {cure}");
        }
    }
}
