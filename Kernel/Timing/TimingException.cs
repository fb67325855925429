namespace Apa10x;

internal enum TimingProblem
{
    NothingFits,
    ImpossibleWindows,
    SymbolsBreakWindow,
}

/// <summary>
/// The settings cannot give a waveform inside the chip's windows. The message names the window and the cure.
/// </summary>
public sealed class TimingException : ArgumentException
{
    internal TimingException(TimingProblem problem, string template, string setting)
        : base(Wording.Spell(template))
    {
        (Problem, Setting) = (problem, setting);
        Wording.Keep(this, template);
    }

    internal TimingProblem Problem { get; }

    /// <summary>Gets the setting to blame, at which the generator points its diagnostic.</summary>
    internal string Setting { get; }
}
