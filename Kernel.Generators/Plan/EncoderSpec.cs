using Apa10x.Generators.Parse;

namespace Apa10x.Generators.Plan;

/// <summary>All that the emitter needs for one class.</summary>
internal sealed record EncoderSpec(TargetType Target, ChipInfo Chip, ColorOrder Order, OneWireTiming Timing, int ClockHz, SymbolTables Symbols, int ResetLength);

/// <summary>A spec, unless there is an error, and what to tell the user.</summary>
internal sealed record PlanResult(EncoderSpec? Spec, EquatableArray<Problem> Problems);
