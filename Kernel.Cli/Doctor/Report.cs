namespace Apa10x.Cli.Doctor;

/// <summary>The two kinds of line in doctor's report.</summary>
internal static class Report
{
    /// <summary>Writes a finding, which may hold text from a device.</summary>
    public static void WriteFinding(this TextWriter output, string finding) =>
        output.WriteLine(Names.Printable(finding));

    /// <summary>Writes a cure under its finding, if there is one.</summary>
    public static void WriteCure(this TextWriter output, string? cure)
    {
        if (cure is not null)
        {
            output.WriteLine($"  -> {Messages.ForUser(cure)}");
        }
    }
}
