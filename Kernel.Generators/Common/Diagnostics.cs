using Microsoft.CodeAnalysis;
using static Microsoft.CodeAnalysis.DiagnosticSeverity;

namespace Apa10x.Generators;

/// <summary>Every diagnostic. A message is made where its cause is found, so it reads as it does at run time.</summary>
internal static class Diagnostics
{
    private const string Category = "Apa10x";
    private const string Message = "{0}";
    private const bool IsOn = true;

    /// <summary>An error means that the class stays empty, so no setting may silence it.</summary>
    private const string Fixed = WellKnownDiagnosticTags.NotConfigurable;

    public static readonly DiagnosticDescriptor NotPartial = new(
        "APA001", "The encoder and the types around it must be partial", Message, Category, Error, IsOn,
        "Add `partial` to each of them.", customTags: Fixed);

    public static readonly DiagnosticDescriptor ClockedChip = new(
        "APA002", "The chip is not a one-wire chip", Message, Category, Error, IsOn,
        "A chip with a clock line needs `[ClockedEncoder]`.", customTags: Fixed);

    public static readonly DiagnosticDescriptor NothingFits = new(
        "APA003", "No symbols fit at this clock", Message, Category, Error, IsOn,
        "Use one of the clocks that the message lists.", customTags: Fixed);

    public static readonly DiagnosticDescriptor ThinMargin = new(
        "APA004", "The timing margin is thin", Message, Category, Warning, IsOn,
        "A pulse is within 25 ns of its window's edge. Use a better clock, or suppress the warning.");

    public static readonly DiagnosticDescriptor ImpossibleWindows = new(
        "APA005", "The timing windows are impossible", Message, Category, Error, IsOn,
        "Your windows are empty, overlap or fit no clock. Correct the one that the message names.", customTags: Fixed);

    public static readonly DiagnosticDescriptor InvalidValue = new(
        "APA006", "An attribute value is invalid", Message, Category, Error, IsOn,
        "It is out of range, or does not suit the chip. The message gives the values that do.", customTags: Fixed);

    public static readonly DiagnosticDescriptor SymbolsBreakWindow = new(
        "APA007", "Hand-picked symbols break a window", Message, Category, Error, IsOn,
        "Pick other symbols, or set `AcceptTimingViolations`.", customTags: Fixed);

    public static readonly DiagnosticDescriptor AcceptedViolation = new(
        "APA008", "A timing violation is accepted", Message, Category, Info, IsOn,
        "You set `AcceptTimingViolations`, and the message names the pulse that breaks its window.");

    public static readonly DiagnosticDescriptor FileLocal = new(
        "APA009", "The encoder cannot be in a file-local type", Message, Category, Error, IsOn,
        "Replace `file` with `internal`.", customTags: Fixed);

    public static readonly DiagnosticDescriptor UnseenArgument = new(
        "APA010", "The generator cannot see an argument", Message, Category, Error, IsOn,
        "It comes from generated code, such as another encoder's `ClockHz`. Give the value itself.",
        customTags: Fixed);

    public static readonly DiagnosticDescriptor UnseenClass = new(
        "APA011", "The generator cannot see the class", Message, Category, Error, IsOn,
        "Another generator wrote the attribute, or its only `using`. Write both in a file of your own.",
        customTags: Fixed);

    public static readonly DiagnosticDescriptor OldLanguage = new(
        "APA012", "The language version is too old", Message, Category, Error, IsOn,
        "Set `LangVersion` to 12 or later.", customTags: Fixed);

    public static readonly DiagnosticDescriptor MemberClash = new(
        "APA013", "A generated member's name is taken", Message, Category, Error, IsOn,
        "Rename the member, type parameter or class that has the name. Overloads are allowed.", customTags: Fixed);

    public static readonly DiagnosticDescriptor TypeClash = new(
        "APA014", "A type hides one that the encoder needs", Message, Category, Error, IsOn,
        "Rename or move the type, which may be a polyfill in `System` or a type named `var`.", customTags: Fixed);

    public static readonly DiagnosticDescriptor TwoAttributes = new(
        "APA015", "A class can be only one encoder", Message, Category, Error, IsOn,
        "Give each of the two attributes a class of its own.", customTags: Fixed);

    public static readonly DiagnosticDescriptor OneWireChip = new(
        "APA016", "The chip is not a clocked chip", Message, Category, Error, IsOn,
        "A chip with no clock line needs `[OneWireEncoder]`.", customTags: Fixed);

    public static readonly DiagnosticDescriptor FastClock = new(
        "APA018", "The clock is fast for a long strip", Message, Category, Warning, IsOn,
        "The far end of a long strip may flicker. If it does, lower the clock. If not, suppress the warning.");
}
