using Microsoft.CodeAnalysis;

namespace Apa10x.Generators;

/// <summary>Every diagnostic. A message is made where its cause is found, so it reads as it does at run time.</summary>
internal static class Diagnostics
{
    private const string Category = "Apa10x";
    private const string Message = "{0}";

    /// <summary>An error means that the class stays empty, so no setting may silence it.</summary>
    private const string Fixed = WellKnownDiagnosticTags.NotConfigurable;

    public static readonly DiagnosticDescriptor NotPartial = new(
        "APA001", "The encoder and the types around it must be partial", Message, Category,
        DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor ClockedChip = new(
        "APA002", "The chip is not a one-wire chip", Message, Category,
        DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor NothingFits = new(
        "APA003", "No symbols fit at this clock", Message, Category,
        DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor ThinMargin = new(
        "APA004", "The timing margin is thin", Message, Category,
        DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor ImpossibleWindows = new(
        "APA005", "The timing windows are impossible", Message, Category,
        DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor InvalidValue = new(
        "APA006", "An attribute value is invalid", Message, Category,
        DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor SymbolsBreakWindow = new(
        "APA007", "Hand-picked symbols break a window", Message, Category,
        DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor AcceptedViolation = new(
        "APA008", "A timing violation is accepted", Message, Category,
        DiagnosticSeverity.Info, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor FileLocal = new(
        "APA009", "The encoder cannot be in a file-local type", Message, Category,
        DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor UnseenArgument = new(
        "APA010", "The generator cannot see an argument", Message, Category,
        DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor UnseenClass = new(
        "APA011", "The generator cannot see the class", Message, Category,
        DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor OldLanguage = new(
        "APA012", "The language version is too old", Message, Category,
        DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor MemberClash = new(
        "APA013", "A generated member's name is taken", Message, Category,
        DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor TypeClash = new(
        "APA014", "A type hides one that the encoder needs", Message, Category,
        DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor TwoAttributes = new(
        "APA015", "A class can be only one encoder", Message, Category,
        DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor OneWireChip = new(
        "APA016", "The chip is not a clocked chip", Message, Category,
        DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor FastClock = new(
        "APA018", "The clock is fast for a long strip", Message, Category,
        DiagnosticSeverity.Warning, isEnabledByDefault: true);
}
