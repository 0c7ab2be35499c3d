using NuGet.Versioning;

namespace Floorwalker.Analysis.Packaging;

/// <summary>A lower bound that one declaration must have for a use to work.</summary>
/// <param name="Distribution">As the project spells it; <see cref="Python"/> for the interpreter.</param>
/// <param name="Declaration">The requirement to raise; null when one has to be added.</param>
internal sealed record NeededBound(string Distribution, ReleaseVersion Version, Origin? Declaration)
{
    public const string Python = "python";

    /// <summary>The cap that shuts the version out, as a clause of a sentence.</summary>
    public string? Cap { get; init; }

    /// <summary>The supported Python that could no longer install the project.</summary>
    public PythonConflict? PythonConflict { get; init; }

    /// <summary>How the project would declare Python's floor, if it has to add one.</summary>
    public PythonKey PythonKey { get; init; } = PythonKey.Standard;

    public bool IsPython => Distribution == Python;

    /// <summary>Why raising the bound would do harm, as a clause of a sentence; null when it would not.</summary>
    public string? Obstacle
    {
        get
        {
            if (Cap is not null || PythonConflict is not { } conflict)
            {
                return Cap ?? Raised?.Refusal;
            }

            return $"{Distribution} {Version} needs Python {conflict.Required.OriginalVersion}, "
                + $"and this project supports {conflict.Supported.OriginalVersion}";
        }
    }

    /// <summary>The declaration with its bound raised. Its extras, caps, exclusions and marker stay.</summary>
    public string Requirement
    {
        get
        {
            if (FindSpecifier() is (var start, var text) && Raised is { } raised)
            {
                return Declaration!.Text.Remove(start, text.Length).Insert(start, raised.Text);
            }

            return IsPython ? PythonKey.With(Version) : $"{Distribution}>={Version}";
        }
    }

    /// <summary>The declaration's specifier as it is spelt; null when it has none to edit.</summary>
    public string? Specifier => FindSpecifier()?.Text;

    public RaisedSpecifier? Raised => Specifier is { } text ? RaisedSpecifier.Of(text, Version) : null;

    /// <summary>Finds the specifier in the declaration's text.</summary>
    private (int Start, string Text)? FindSpecifier()
    {
        if (Declaration is not { Kind: OriginKind.Requirement, Text: var text })
        {
            return null;
        }

        if (Declaration.Written is { IsValueOfKey: true, Specifier: var value })
        {
            // The value ends the text, but for a closing quote.
            var end = text.EndsWith('"') ? text.Length - 1 : text.Length;
            return text.AsSpan(0, end).EndsWith(value) ? (end - value.Length, value) : null;
        }

        if (Declaration.Written is { } written && text.StartsWith(written.Lead, StringComparison.Ordinal))
        {
            return (written.Lead.Length, written.Specifier);
        }

        // A string that `setup.py` puts together stands nowhere in the file, but can be shown all the same.
        if (IsPython || !Packaging.Requirement.TryParse(text, out _))
        {
            return null;
        }

        return RequirementText.Split(text) is { Address: null } parts ? (parts.SpecifierStart, parts.Specifier) : null;
    }
}

/// <summary>A release that needs a later Python than the project does.</summary>
/// <param name="Declaration">Where the project sets its Python.</param>
internal sealed record PythonConflict(NuGetVersion Supported, NuGetVersion Required, Origin? Declaration);

/// <summary>The bounds that together settle one finding: several, where several declarations apply.</summary>
internal sealed record FloorRemedy(IReadOnlyList<NeededBound> Bounds)
{
    public bool Equals(FloorRemedy? other) => other is not null && Bounds.SequenceEqual(other.Bounds);

    public override int GetHashCode() => Bounds.Count;
}
