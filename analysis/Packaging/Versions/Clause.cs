namespace Floorwalker.Analysis.Packaging;

/// <summary>One comparison of a specifier, such as <c>>=1.0</c> or <c>!=2.*</c>.</summary>
/// <param name="Operator">One of PEP 440's, or Poetry's <c>^</c> and <c>~</c>.</param>
/// <param name="Operand">The version as it is spelt, with any wildcard.</param>
/// <param name="Version">Null only after <c>===</c>, which compares text.</param>
/// <param name="Start">Where the clause stands in the text that it was read from.</param>
/// <param name="End">The end of the clause, and of its operand.</param>
internal sealed record Clause(string Operator, string Operand, ReleaseVersion? Version, int Start, int End)
{
    public bool IsWildcard => Operand.EndsWith('*') && Operator is "==" or "!=";

    public bool IsPin => Operator is "==" or "===" && !IsWildcard;

    public ReleaseVersion? LowerBound => Operator is "<" or "<=" or "!=" ? null : Version;

    /// <summary>How many of the leading numbers an allowed version shares with the operand.</summary>
    public int FixedNumbers => (Operator, Version?.Release.Count ?? 0) switch
    {
        ("~=", var count) => Math.Max(1, count - 1),
        ("~", var count) => Math.Min(2, count),
        ("^", var count) => Math.Min(count, Version!.Release.TakeWhile(number => number == 0).Count() + 1),
        (_, var count) => IsWildcard ? count : 0,
    };

    public bool Contains(ReleaseVersion candidate) => (Operator, Version) switch
    {
        ("===", _) or (_, null) => candidate.Text.Equals(Operand, StringComparison.OrdinalIgnoreCase),
        ("==", { } version) => Matches(candidate, version),
        ("!=", { } version) => !Matches(candidate, version),
        ("<=", { } version) => candidate.Public <= version,
        ("<", { } version) => candidate < version && !candidate.IsPreReleaseOf(version),
        (">", { } version) => candidate.Public > version && !candidate.IsPostReleaseOf(version),
        (_, { } version) => candidate.Public >= version.Public && SharesPrefix(candidate, version),
    };

    /// <summary>Whether it shuts out a version and all later ones, by a cap that is written or implied.</summary>
    public bool EndsBelow(ReleaseVersion version) =>
        Operator is not ("!=" or ">") && !Contains(version) && !(LowerBound > version);

    public override string ToString() => Operator + Operand;

    private bool Matches(ReleaseVersion candidate, ReleaseVersion version) =>
        IsWildcard ? SharesPrefix(candidate, version) : (version.IsLocal ? candidate : candidate.Public) == version;

    private bool SharesPrefix(ReleaseVersion candidate, ReleaseVersion version)
    {
        var count = FixedNumbers;
        for (var i = 0; i < count; i++)
        {
            if (candidate.Number(i) != version.Number(i))
            {
                return false;
            }
        }

        return count == 0 || candidate.Epoch == version.Epoch;
    }
}
