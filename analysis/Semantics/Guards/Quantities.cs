using System.Globalization;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Symbols;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Works out what code does to a version before it compares it: slicing, splitting, parsing.</summary>
internal sealed class Quantities
{
    private const int MostSteps = 64;

    private int _steps;

    public static Quantity? Read(Placed placed) => new Quantities().Of(placed);

    private Quantity? Of(Placed placed) => ++_steps > MostSteps ? null : VersionSources.Of(placed) ?? placed.Term switch
    {
        LiteralTerm { Kind: LiteralKind.String } text => Quantity.Constant(text.Value),
        LiteralTerm { Kind: LiteralKind.Int or LiteralKind.Float } number => Number(number.Value),
        CollectionTerm { IsRepeated: true, Items: [var item] } when NumberedSource(item) is { } source =>
            Of(placed with { Term = source })?.Then(EachNumber),
        CollectionTerm { IsRepeated: false, Kind: not CollectionKind.Dict, Items.Length: < MostSteps } several =>
            Quantity.Combine([.. several.Items.Select(item => Of(placed with { Term = item }))], items => items),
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

    private Quantity? OfDefinition(Placed placed) =>
        Definitions.Step(placed) is { } defined && (defined.Frame.Module.Shelf.IsProject || defined.Frame.Owner is null)
            ? Of(defined)
            : null;

    /// <summary>A version that is read in one way, or else in another, is the same version.</summary>
    private Quantity? Agreed(Quantity? first, Term otherwise, Placed placed)
    {
        if (first?.Key is null)
        {
            return null;
        }

        var isNone = otherwise is LiteralTerm { Kind: LiteralKind.None };
        return isNone || Of(placed with { Term = otherwise })?.Key == first.Key ? first : null;
    }

    private Quantity? Call(CallTerm call, Placed placed)
    {
        if (call.Callee is MemberTerm { IsImport: false, Name: "split" or "startswith" or "contains" } method)
        {
            return Quantity.Combine(
                [Argument(method.Receiver), Argument(call.Argument(0))], values => Method(method.Name, values));
        }

        var callee = placed.Frame.Evaluate(call.Callee);
        if (callee is FunctionValue { Module.Shelf.IsProject: true, Declaration.Body.Outcomes: [var only] } helper)
        {
            return Of(new Placed(only.Value, helper.Enter(helper.Declaration, new PlacedCall(call, placed.Frame))));
        }

        return (callee.Alternatives.FirstOrDefault()?.FullName?.Split('.')[^1], call.Arguments.Length) switch
        {
            ("parse" or "Version" or "parse_version" or "LooseVersion" or "StrictVersion", 1) =>
                Argument(call.Argument(0))?.Then(Quantity.Parsed),
            ("SpecifierSet", 1) => Argument(call.Argument(0))?.Then(Specifiers),
            ("tuple" or "list", 1) => Argument(call.Argument(0))?.Then(items => items as object[]),
            ("int" or "float", 1) => Argument(call.Argument(0))?.Then(Quantity.Number),
            ("str", 1) => Argument(call.Argument(0))?.Then(value => value as string ?? (value as ReleaseVersion)?.Text),
            ("map", 2) when call.Argument(0) is GlobalTerm { Name: "int" } =>
                Argument(call.Argument(1))?.Then(EachNumber),
            _ => null,
        };

        Quantity? Argument(Term? term) => term is null ? null : Of(placed with { Term = term });
    }

    private static object? Method(string name, object[] values) => (name, values) switch
    {
        ("split", [string text, string separator]) => text.Split(separator).ToArray<object>(),
        ("startswith", [string text, var start]) =>
            (start as object[] ?? [start]).OfType<string>().Any(one => text.StartsWith(one, StringComparison.Ordinal)),
        ("contains", [SpecifierSet set, var version]) when Quantity.Parsed(version) is { } parsed =>
            set.Contains(parsed),
        _ => null,
    };

    private static SpecifierSet? Specifiers(object text) =>
        SpecifierSet.TryParse(text as string, out var set) ? set : null;

    private static Quantity? Number(string spelt)
    {
        if (!spelt.StartsWith("0x", StringComparison.OrdinalIgnoreCase))
        {
            return Quantity.Number(spelt) is { } number ? Quantity.Constant(number) : null;
        }

        return long.TryParse(spelt.AsSpan(2), NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var hex)
            ? Quantity.Constant((double)hex)
            : null;
    }

    private static object? EachNumber(object items) =>
        (items as object[])?.Select(Quantity.Number).TakeWhile(number => number is not null).ToArray();

    private static Func<object, object?>? Part(string name) => name switch
    {
        "major" => whole => Item(whole, 0),
        "minor" => whole => Item(whole, 1),
        "micro" or "patch" => whole => Item(whole, 2),
        "release" => whole => whole is ReleaseVersion version ? Quantity.Numbers(version, version.Release.Count) : null,
        "version" or "base_version" or "public" => whole => whole as string ?? (whole as ReleaseVersion)?.Text,
        "parsed_version" => Quantity.Parsed,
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
