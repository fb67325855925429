using Microsoft.CodeAnalysis;

namespace Apa10x.Generators;

/// <summary>A diagnostic as data that compares by value.</summary>
internal sealed record Problem(DiagnosticDescriptor Descriptor, Location Location, string Message)
{
    public Diagnostic ToDiagnostic() => Diagnostic.Create(Descriptor, Location, Message);
}
