namespace Heimdall.Domain.Impact.Rating;

/// <summary>A place at risk that may set off another hazard.</summary>
/// <param name="Name">What its entries call it.</param>
/// <param name="Places">Phrases for the kinds of place, matched as for criticality.</param>
/// <param name="Effect">What may follow.</param>
/// <param name="Hazards">The hazard types that set it off; none means all. A hazard of no stated type sets off every rule.</param>
/// <param name="Level">The least hazard level that does.</param>
internal sealed record CascadeRule(string Name, IReadOnlyList<string> Places, string Effect, IReadOnlyList<string>? Hazards = null, Level Level = Level.VeryLow);

/// <summary>Ground that a hazard of the type <paramref name="First"/> has struck makes one of the types <paramref name="Then"/> worse.</summary>
internal sealed record SequenceRule(string Name, string First, IReadOnlyList<string> Then, string Effect);
