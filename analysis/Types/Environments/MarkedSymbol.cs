namespace Floorwalker.Analysis.Symbols;

/// <summary>A symbol that the settings mark, though its source does not.</summary>
/// <param name="Marker"><c>final</c>, <c>internal</c>, <c>protected</c> or <c>deprecated</c>.</param>
/// <param name="Instead">What to use in its place.</param>
public sealed record MarkedSymbol(string Symbol, string Marker, string? Instead);
