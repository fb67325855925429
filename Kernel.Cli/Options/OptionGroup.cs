using System.CommandLine;

namespace Apa10x.Cli.Options;

/// <summary>Options that stand under one title in the help.</summary>
internal sealed record OptionGroup(string Title, params Option[] Options)
{
    public const string MostUsed = "Most used";
    public const string SettingsFile = "Settings file";
}
