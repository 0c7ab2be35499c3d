using System.Diagnostics.CodeAnalysis;

namespace Floorwalker.Analysis.Packaging;

/// <summary>The versions that a requirement allows: PEP 440's clauses, in one or more alternatives.</summary>
public sealed class SpecifierSet
{
    /// <summary>Intersecting sets of alternatives multiplies them; no real manifest comes near this.</summary>
    internal const int MaxAlternatives = 32;

    private SpecifierSet(List<List<Clause>> alternatives) => Alternatives = alternatives;

    /// <summary>Allows every version.</summary>
    public static SpecifierSet Any { get; } = new([[]]);

    /// <summary>No allowed version is below this one, which <c>></c> or <c>!=</c> may itself exclude.</summary>
    public ReleaseVersion? LowerBound
    {
        get
        {
            var bounds = Alternatives.ConvertAll(clauses => clauses.Max(clause => clause.LowerBound));
            return bounds.Contains(null) ? null : bounds.Min();
        }
    }

    /// <summary>Whether it allows only versions that it spells in full, as a lock file does.</summary>
    public bool IsPin => Alternatives.TrueForAll(clauses => clauses.Exists(clause => clause.IsPin));

    internal List<List<Clause>> Alternatives { get; }

    /// <summary>Whether alternatives were left out of it, past <see cref="MaxAlternatives"/>.</summary>
    internal bool IsCut { get; private init; }

    internal IEnumerable<Clause> Clauses => Alternatives.SelectMany(clauses => clauses);

    public static SpecifierSet Parse(string text) =>
        TryParse(text, out var set) ? set : throw new FormatException($"'{text}' is not a version specifier.");

    /// <summary>Lenient, as <see cref="ClauseParser"/> describes. No text at all allows every version.</summary>
    public static bool TryParse(string? text, [NotNullWhen(true)] out SpecifierSet? set)
    {
        set = ClauseParser.Parse(text ?? "") is { } alternatives ? new(alternatives) : null;
        return set is not null;
    }

    /// <summary>Whether the clauses hold. A pre-release is judged like any version; see <see cref="Names"/>.</summary>
    public bool Contains(ReleaseVersion version) =>
        Alternatives.Exists(clauses => clauses.TrueForAll(clause => clause.Contains(version)));

    /// <summary>Whether a pin or an inclusive lower bound spells this very version.</summary>
    public bool Names(ReleaseVersion version) =>
        Clauses.Any(clause => clause.Operator != ">" && !clause.IsWildcard && clause.LowerBound == version);

    /// <summary>Whether <c>==</c> or <c>===</c> asks for this very version.</summary>
    public bool Pins(ReleaseVersion version) => Clauses.Any(clause => clause.IsPin && clause.Contains(version));

    public SpecifierSet Intersect(SpecifierSet other)
    {
        var pairs =
            from mine in Alternatives
            from theirs in other.Alternatives
            select mine.Concat(theirs).ToList();
        var isTooMany = Alternatives.Count * other.Alternatives.Count > MaxAlternatives;
        return new([.. pairs.Take(MaxAlternatives)]) { IsCut = isTooMany || IsCut || other.IsCut };
    }

    public SpecifierSet Union(SpecifierSet other) =>
        new([.. Alternatives, .. other.Alternatives]) { IsCut = IsCut || other.IsCut };

    /// <summary>Only the last alternative's written caps, such as <c>&lt;3</c>, that still allow a version.</summary>
    internal SpecifierSet CapsAbove(ReleaseVersion version) =>
        new([Alternatives[^1].FindAll(clause => clause.Operator is "<" or "<=" && clause.Contains(version))]);

    internal static SpecifierSet AtLeast(ReleaseVersion version) => Parse($">={version}");

    /// <summary>A clause that shuts out a version and all later ones; null when some alternative has none.</summary>
    internal Clause? CapBelow(ReleaseVersion version)
    {
        var caps = Alternatives.ConvertAll(clauses => clauses.Find(clause => clause.EndsBelow(version)));
        return caps.Contains(null) ? null : caps[^1];
    }

    public override string ToString() =>
        string.Join(" || ", Alternatives.Select(clauses => string.Join(',', clauses)));
}
