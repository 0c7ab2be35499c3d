using System.Collections.Immutable;
using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Types;

/// <summary>The functions, methods and attributes whose results can be worked out for constants.</summary>
internal static class ConstantFunctions
{
    /// <summary>A function of one argument, by the last part of its resolved name; null for any other.</summary>
    public static Func<Constant, Constant?>? Function(string? name) => name switch
    {
        "parse" or "Version" or "parse_version" or "LooseVersion" or "StrictVersion" => VersionConstant.From,
        "SpecifierSet" => ToSpecifiers,
        "tuple" or "list" => value => value as SequenceConstant,
        "int" or "float" => ToNumber,
        "str" => ToText,
        _ => null,
    };

    /// <summary>An attribute of a version, such as <c>Version("2.1").major</c>; null for any other.</summary>
    public static Func<Constant, Constant?>? Attribute(string name) => name switch
    {
        "major" => whole => ConstantOperators.Item(whole, 0),
        "minor" => whole => ConstantOperators.Item(whole, 1),
        "micro" or "patch" => whole => ConstantOperators.Item(whole, 2),
        "release" => ReleaseNumbers,
        "version" or "base_version" or "public" => ToText,
        "parsed_version" => VersionConstant.From,
        _ => null,
    };

    /// <summary>Whether <see cref="Method"/> knows a method.</summary>
    public static bool IsMethod(string name) => name is "split" or "startswith" or "contains";

    /// <param name="values">The receiver, then the first argument.</param>
    public static Constant? Method(string name, ImmutableArray<Constant> values) => (name, values) switch
    {
        ("split", [TextConstant text, TextConstant separator]) =>
            SequenceConstant.OfTexts(text.Value.Split(separator.Value)),
        ("startswith", [TextConstant text, var prefixes]) => new BoolConstant(StartsWith(text.Value, prefixes)),
        ("contains", [SpecifierConstant range, var item]) when ConstantOperators.Contains(range, item) is { } holds =>
            new BoolConstant(holds),
        _ => null,
    };

    /// <summary><c>map(int, parts)</c>, as far as the parts are numbers.</summary>
    public static Constant? LeadingNumbers(Constant parts)
    {
        if (parts is not SequenceConstant sequence)
        {
            return null;
        }

        var numbers = sequence.Items.Select(ToNumber).TakeWhile(number => number is not null);
        return new SequenceConstant([.. numbers.OfType<Constant>()]);
    }

    private static bool StartsWith(string text, Constant prefixes)
    {
        var candidates = prefixes is SequenceConstant several ? several.Items : [prefixes];
        return candidates.OfType<TextConstant>().Any(prefix => text.StartsWith(prefix.Value, StringComparison.Ordinal));
    }

    private static NumberConstant? ToNumber(Constant value) => value switch
    {
        NumberConstant number => number,
        TextConstant text => NumberConstant.Parse(text.Value),
        _ => null,
    };

    private static TextConstant? ToText(Constant value) => value.Printed is { } text ? new TextConstant(text) : null;

    private static SpecifierConstant? ToSpecifiers(Constant value) =>
        SpecifierSet.TryParse((value as TextConstant)?.Value, out var range) ? new SpecifierConstant(range) : null;

    private static SequenceConstant? ReleaseNumbers(Constant value)
    {
        var version = (value as VersionConstant)?.Value;
        return version is null ? null : SequenceConstant.OfNumbers(version, version.Release.Count);
    }
}
