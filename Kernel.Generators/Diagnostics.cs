using Microsoft.CodeAnalysis;

namespace Apa10x.Generators;

/// <summary>Every diagnostic. Each message comes from the planner, so it reads as it does at run time.</summary>
internal static class Diagnostics
{
    private const string Category = "Apa10x";
    private const string Message = "{0}";

    public static readonly DiagnosticDescriptor NotPartial = new("APA001", "The encoder and the types around it must be partial", Message, Category, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor ClockedChip = new("APA002", "The chip is not a one-wire chip", Message, Category, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor NothingFits = new("APA003", "No symbols fit at this clock", Message, Category, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor ThinMargin = new("APA004", "The timing margin is thin", Message, Category, DiagnosticSeverity.Warning, true);
    public static readonly DiagnosticDescriptor ImpossibleWindows = new("APA005", "The timing windows are impossible", Message, Category, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor InvalidValue = new("APA006", "An attribute value is invalid", Message, Category, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor SymbolsBreakWindow = new("APA007", "Hand-picked symbols break a window", Message, Category, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor AcceptedViolation = new("APA008", "A timing violation is accepted", Message, Category, DiagnosticSeverity.Info, true);
    public static readonly DiagnosticDescriptor FileLocal = new("APA009", "The encoder cannot be in a file-local type", Message, Category, DiagnosticSeverity.Error, true);
}

/// <summary>A diagnostic as data that compares by value.</summary>
internal sealed record Problem(DiagnosticDescriptor Descriptor, Location Location, string Message)
{
    public Diagnostic ToDiagnostic() => Diagnostic.Create(Descriptor, Location, Message);
}
