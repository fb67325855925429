using Apa10x.Cli.Options;

namespace Apa10x.Cli.Doctor;

/// <summary>One run of <c>doctor</c>.</summary>
/// <param name="Output">Takes the report.</param>
/// <param name="Host">The machine.</param>
/// <param name="Setup">The LEDs.</param>
/// <param name="HasLength">Whether the user gave their number. If not, the advice leaves room for long strips.</param>
internal sealed record Checkup(TextWriter Output, Host Host, Setup Setup, bool HasLength);
