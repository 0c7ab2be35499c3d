using System.Collections.Immutable;
using System.Globalization;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>A Python value that is known exactly, without running anything.</summary>
internal abstract record Constant
{
    /// <summary>What <c>bool(value)</c> gives.</summary>
    public virtual bool IsTruthy => true;

    /// <summary>What <c>str(value)</c> gives; null when that is not worked out.</summary>
    public virtual string? Printed => null;

    /// <summary>The value of a literal; null for bytes, a complex number or <c>...</c>.</summary>
    public static Constant? Of(LiteralTerm literal) => literal.Kind switch
    {
        LiteralKind.None => new NoneConstant(),
        LiteralKind.Bool => new BoolConstant(literal.Value == "True"),
        LiteralKind.String => new TextConstant(literal.Value),
        LiteralKind.Int or LiteralKind.Float => NumberConstant.Parse(literal.Value),
        _ => null,
    };
}

internal sealed record NoneConstant : Constant
{
    public override bool IsTruthy => false;

    public override string Printed => "None";
}

internal sealed record BoolConstant(bool Value) : Constant
{
    public override bool IsTruthy => Value;

    public override string Printed => Value ? "True" : "False";
}

internal sealed record TextConstant(string Value) : Constant
{
    public override bool IsTruthy => Value.Length > 0;

    public override string Printed => Value;
}

/// <summary>An <c>int</c> or a <c>float</c>.</summary>
internal sealed record NumberConstant(double Value) : Constant
{
    public override bool IsTruthy => Value != 0;

    public override string Printed => Spelling ?? Value.ToString(CultureInfo.InvariantCulture);

    /// <summary>How a float was written, so that <c>2.0</c> does not print as <c>2</c>.</summary>
    private string? Spelling { get; init; }

    /// <summary>Reads a decimal or a hexadecimal number; null for any other text.</summary>
    public static NumberConstant? Parse(string text)
    {
        var culture = CultureInfo.InvariantCulture;
        if (text.StartsWith("0x", StringComparison.OrdinalIgnoreCase))
        {
            var isHex = long.TryParse(text.AsSpan(2), NumberStyles.HexNumber, culture, out var whole);
            return isHex ? new NumberConstant(whole) : null;
        }

        if (!double.TryParse(text, culture, out var number))
        {
            return null;
        }

        var isFloat = text.Contains('.', StringComparison.Ordinal);
        return new NumberConstant(number) { Spelling = isFloat ? text : null };
    }
}

/// <summary>A tuple, a list or a set.</summary>
internal sealed record SequenceConstant(ImmutableArray<Constant> Items) : Constant
{
    public override bool IsTruthy => !Items.IsEmpty;

    /// <summary>The first numbers of a version, padded with zeros: <c>(4, 2, 0)</c> for 4.2.</summary>
    public static SequenceConstant OfNumbers(ReleaseVersion version, int count) =>
        new([.. Enumerable.Range(0, count).Select(index => new NumberConstant(version.Number(index)))]);

    public static SequenceConstant OfTexts(IEnumerable<string> texts) =>
        new([.. texts.Select(text => new TextConstant(text))]);
}

/// <summary>A parsed version, as <c>packaging.version.Version("2.1")</c> makes.</summary>
internal sealed record VersionConstant(ReleaseVersion Value) : Constant
{
    public override string Printed => Value.Text;

    /// <summary>Parses a text, and leaves a version as it is. Null for anything else.</summary>
    public static VersionConstant? From(Constant constant) => constant switch
    {
        VersionConstant version => version,
        TextConstant text when ReleaseVersion.TryParse(text.Value, out var parsed) => new VersionConstant(parsed),
        _ => null,
    };
}

/// <summary>A range of versions, as <c>SpecifierSet("&gt;=2.1")</c> makes.</summary>
internal sealed record SpecifierConstant(SpecifierSet Value) : Constant;
