namespace Floorwalker.Cli.Output;

/// <summary>How a report is to be shown.</summary>
internal sealed record ReportView
{
    /// <summary>Each finding takes one line.</summary>
    public bool IsConcise { get; init; }

    /// <summary>The findings are counted by rule.</summary>
    public bool IsStatistics { get; init; }

    /// <summary>The report is of a change, whose silenced findings are news.</summary>
    public bool IsChange { get; init; }

    /// <summary>What is unchecked fails the check.</summary>
    public bool IsStrict { get; init; }

    /// <summary>How many findings a baseline hides.</summary>
    public int Baselined { get; init; }
}
