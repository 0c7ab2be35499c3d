namespace Floorwalker.Analysis.Syntax;

/// <summary>A line of a notebook as its reader sees it.</summary>
/// <param name="Cell">From 1, counting Markdown cells too.</param>
/// <param name="Line">From 1, within the cell.</param>
public sealed record CellPosition(int Cell, int Line);
