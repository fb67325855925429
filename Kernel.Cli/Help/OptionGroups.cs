using System.CommandLine;

namespace Apa10x.Cli.Help;

/// <summary>The order of the options in every command's help: by subject, and the most used first.</summary>
internal static class OptionGroups
{
    /// <summary>The title over any option that the table lacks.</summary>
    public const string Ungrouped = "Other options";

    private static readonly (string Title, string Names)[] s_groups =
    [
        ("Most used", "chip color input pattern pixels matrix device output format brightness signal json"),
        ("Settings file", "config print-config"),
        ("Playing", "fps loop frames live"),
        ("Captures", "clock-signal sample-rate"),
        ("Colour", "gamma order white-balance temperature dither level hd gain"),
        ("White LEDs", "extract-white match-white white-temperature cold-temperature"),
        ("Wiring", "serpentine columns rotate flip-x flip-y panel panel-wiring"),
        ("Wiring", "map map-format reverse skip group lanes"),
        ("Power", "max-current channel-current idle-current follows-brightest"),
        ("Clock and port", "clock board bus parent-clock invert end-frame keep-alive"),
        ("Network input", "listen universe universe-size offset sync-universe allow hold"),
        ("Raw input", "raw raw-format"),
        ("One-wire timing", "slots symbols accept-violations reset t0h t1h t0l t1l period min-reset"),
    ];

    /// <summary>Gets the name of every option that has a place.</summary>
    public static IEnumerable<string> Names => Places.Select(place => place.Name);

    private static IEnumerable<(string Title, string Name)> Places =>
        from entry in s_groups
        from name in entry.Names.Split(' ')
        select (entry.Title, $"--{name}");

    /// <summary>Gives a command's options under their titles.</summary>
    public static IEnumerable<IGrouping<string, Option>> Arrange(Command command)
    {
        IEnumerable<(string Title, Option Option)> placed =
            from place in Places
            join option in command.Options on place.Name equals option.Name
            select (place.Title, option);
        IEnumerable<(string Title, Option Option)> others =
            from option in command.Options
            where !Names.Contains(option.Name)
            select (Ungrouped, option);
        return placed.Concat(others).GroupBy(entry => entry.Title, entry => entry.Option);
    }
}
