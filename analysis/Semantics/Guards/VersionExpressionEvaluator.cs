using System.Globalization;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Works out what code does to a version before it compares it: slicing, splitting, parsing.</summary>
internal sealed class VersionExpressionEvaluator
{
    private const int MostSteps = 64;

    private int _steps;

    public static VersionExpression? Read(TermInContext placed) => new VersionExpressionEvaluator().Of(placed);

    private VersionExpression? Of(TermInContext placed) => ++_steps > MostSteps ? null : VersionSources.Of(placed) ?? placed.Term switch
    {
        LiteralTerm { Kind: LiteralKind.String } text => VersionExpression.Constant(text.Value),
        LiteralTerm { Kind: LiteralKind.Int or LiteralKind.Float } number => Number(number.Value),
        CollectionTerm { IsRepeated: true, Items: [var item] } when NumberedSource(item) is { } source =>
            Of(placed with { Term = source })?.Then(EachNumber),
        CollectionTerm { IsRepeated: false, Kind: not CollectionKind.Dict, Items.Length: < MostSteps } several =>
            VersionExpression.Combine([.. several.Items.Select(item => Of(placed with { Term = item }))], items => items),
        IndexTerm index => Of(placed with { Term = index.Receiver })?.Then(whole => Index(whole, index.Index)),
        CallTerm call => Call(call, placed),
        MemberTerm member when Part(member.Name) is { } part
            && Of(placed with { Term = member.Receiver }) is { } whole => whole.Then(part),
        ChoiceTerm choice => Agreed(Of(placed with { Term = choice.Then }), choice.Else, placed),
        _ => OfDefinition(placed),
    };

    /// <summary>The <c>parts</c> of <c>int(part) for part in parts</c>.</summary>
    private static Term? NumberedSource(Term item) =>
        item is CallTerm { Callee: GlobalTerm { Name: "int" }, Arguments: [{ Value: ProtocolTerm element }] }
            ? element.Operand
            : null;

    private VersionExpression? OfDefinition(TermInContext placed) =>
        Definitions.Step(placed) is { } defined && (defined.Context.Module.Source.IsProject || defined.Context.Owner is null)
            ? Of(defined)
            : null;

    /// <summary>A version that is read in one way, or else in another, is the same version.</summary>
    private VersionExpression? Agreed(VersionExpression? first, Term otherwise, TermInContext placed)
    {
        if (first?.Key is null)
        {
            return null;
        }

        var isNone = otherwise is LiteralTerm { Kind: LiteralKind.None };
        return isNone || Of(placed with { Term = otherwise })?.Key == first.Key ? first : null;
    }

    private VersionExpression? Call(CallTerm call, TermInContext placed)
    {
        if (call.Callee is MemberTerm { IsImport: false, Name: "split" or "startswith" or "contains" } method)
        {
            return VersionExpression.Combine(
                [Argument(method.Receiver), Argument(call.Argument(0))], values => Method(method.Name, values));
        }

        var callee = placed.Context.Evaluate(call.Callee);
        if (callee is FunctionValue { Module.Source.IsProject: true, Declaration.Body.Outcomes: [var only] } helper)
        {
            return Of(new TermInContext(only.Value, helper.Enter(helper.Declaration, new CallInContext(call, placed.Context))));
        }

        return (callee.Alternatives.FirstOrDefault()?.FullName?.Split('.')[^1], call.Arguments.Length) switch
        {
            ("parse" or "Version" or "parse_version" or "LooseVersion" or "StrictVersion", 1) =>
                Argument(call.Argument(0))?.Then(VersionExpression.Parsed),
            ("SpecifierSet", 1) => Argument(call.Argument(0))?.Then(Specifiers),
            ("tuple" or "list", 1) => Argument(call.Argument(0))?.Then(items => items as object[]),
            ("int" or "float", 1) => Argument(call.Argument(0))?.Then(VersionExpression.Number),
            ("str", 1) => Argument(call.Argument(0))?.Then(value => value as string ?? (value as ReleaseVersion)?.Text),
            ("map", 2) when call.Argument(0) is GlobalTerm { Name: "int" } =>
                Argument(call.Argument(1))?.Then(EachNumber),
            _ => null,
        };

        VersionExpression? Argument(Term? term) => term is null ? null : Of(placed with { Term = term });
    }

    private static object? Method(string name, object[] values) => (name, values) switch
    {
        ("split", [string text, string separator]) => text.Split(separator).ToArray<object>(),
        ("startswith", [string text, var start]) =>
            (start as object[] ?? [start]).OfType<string>().Any(one => text.StartsWith(one, StringComparison.Ordinal)),
        ("contains", [SpecifierSet set, var version]) when VersionExpression.Parsed(version) is { } parsed =>
            set.Contains(parsed),
        _ => null,
    };

    private static SpecifierSet? Specifiers(object text) =>
        SpecifierSet.TryParse(text as string, out var set) ? set : null;

    private static VersionExpression? Number(string spelt)
    {
        if (!spelt.StartsWith("0x", StringComparison.OrdinalIgnoreCase))
        {
            return VersionExpression.Number(spelt) is { } number ? VersionExpression.Constant(number) : null;
        }

        return long.TryParse(spelt.AsSpan(2), NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var hex)
            ? VersionExpression.Constant((double)hex)
            : null;
    }

    private static object? EachNumber(object items) =>
        (items as object[])?.Select(VersionExpression.Number).TakeWhile(number => number is not null).ToArray();

    private static Func<object, object?>? Part(string name) => name switch
    {
        "major" => whole => Item(whole, 0),
        "minor" => whole => Item(whole, 1),
        "micro" or "patch" => whole => Item(whole, 2),
        "release" => whole => whole is ReleaseVersion version ? VersionExpression.Numbers(version, version.Release.Count) : null,
        "version" or "base_version" or "public" => whole => whole as string ?? (whole as ReleaseVersion)?.Text,
        "parsed_version" => VersionExpression.Parsed,
        _ => null,
    };

    private static object? Item(object whole, int position) => whole switch
    {
        object[] items => items.ElementAtOrDefault(position),
        string text when position < text.Length => text[position].ToString(),
        ReleaseVersion version => (double)version.Number(position),
        _ => null,
    };

    private static object? Index(object whole, Term index)
    {
        if (index is not OperationTerm { Operator: OperationTerm.Slice, Operands: [var lower, var upper] })
        {
            return Position(index, null) is { } position ? Item(whole, position) : null;
        }

        return (whole, Position(lower, 0), Position(upper, int.MaxValue)) switch
        {
            (object[] items, { } start, { } end) => items.Take(end).Skip(start).ToArray(),
            (string text, { } start, { } end) => string.Concat(text.Take(end).Skip(start)),
            _ => null,
        };
    }

    private static int? Position(Term term, int? whenOmitted) => term switch
    {
        LiteralTerm { Kind: LiteralKind.None } => whenOmitted,
        LiteralTerm literal when int.TryParse(literal.Value, CultureInfo.InvariantCulture, out var number) => number,
        _ => null,
    };
}
