namespace Apa10x.Spidev;

/// <summary>The filters in force at a line of config.txt. One replaces the last of its kind; kinds combine.</summary>
/// <param name="model">The Pi.</param>
/// <param name="guess">What to take for a filter that only the firmware can judge, such as a monitor's name.</param>
internal sealed class ConfigFilters(PiModel model, bool guess)
{
    private const string ModelKind = "model";

    private readonly Dictionary<string, bool> _byKind = [];

    public bool Apply => !_byKind.ContainsValue(false);

    /// <summary>Takes the text between a line's brackets, in lower case.</summary>
    public void Enter(string filter)
    {
        if (filter == "all")
        {
            _byKind.Clear();
            return;
        }

        (string kind, bool? matches) = Judge(filter);
        _byKind[kind] = matches ?? guess;
    }

    private static bool? Compare(long? own, string wanted) =>
        own is null ? null : own == ConfigFile.ParseNumber(wanted);

    private (string Kind, bool? Matches) Judge(string filter) => filter switch
    {
        "none" or "tryboot" => (filter, false),
        ['p', 'i', ..] or ['c', 'm', ..] => (ModelKind, model.Filters.Contains(filter)),
        ['0', 'x', ..] => ("serial", Compare(model.SerialNumber, filter)),
        _ when filter.Split('=') is ["board-type", string type] => (ModelKind, Compare(model.BoardType, type)),
        _ => (string.Concat(filter.TakeWhile(char.IsAsciiLetter)), null),
    };
}
