using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Turns each kind of use into the look-up that decides whether it works.</summary>
internal static class Needs
{
    /// <summary>From this version on, Python evaluates an annotation only when it is asked for.</summary>
    private const int LazyAnnotations = 14;

    public static IEnumerable<Need> Of(CheckedFile file)
    {
        var evaluatesAnnotations = file.Universe.Pythons.Lowest.Minor < LazyAnnotations;
        return file.Uses
            .Where(use => use.Site.Evaluation == Evaluation.Code || evaluatesAnnotations && use.Site.Evaluation == Evaluation.Annotation)
            .Select(use => Of(use, file)).OfType<Need>()
            .Concat(file.Uses.OfType<FunctionUse>().SelectMany(OfHook));
    }

    /// <summary>A plugin is refused whole when one of its hooks asks for a parameter that is not on offer.</summary>
    private static IEnumerable<Need> OfHook(FunctionUse use) => Frameworks.Specification(use.Function) is not { } module ? [] :
        use.Function.Parameters.Where(parameter => parameter.Default is null).Select(parameter => new Need(
            use,
            parameter.Name,
            Failures.None,
            frame => KeywordLookup.Find(DottedNames.Find($"{module}.{use.Function.Name}", frame.World).Value, parameter.Name, null),
            (_, _) => $"{use.Function.Name}({parameter.Name}=)"));

    private static Need? Of(Use use, CheckedFile file) => use switch
    {
        ModuleUse { Module: var module } => new(
            use,
            Spelling.Last(module)!,
            Failures.MissingModule,
            frame => frame.World.Importer.Import(module, frame.Module),
            (_, found) => found.Module?.Name ?? module.Name),
        MemberUse { Access: Access.Read or Access.Import, Member: var member } => new(
            use,
            member.Name,
            member.IsImport ? Failures.MissingImport : Failures.MissingAttribute,
            frame => Members.Find(member, frame),
            (frame, found) => frame.Evaluate(member.Receiver).Sole is Module module ? PublicNames.In(module, member.Name) : NameOf(found, member.Name)),
        NameUse { Value: GlobalTerm global } when !file.Bound.Summary.Names.ContainsKey(global.Name) => new(
            use,
            global.Name,
            Failures.MissingName,
            frame => ModuleLookup.Global(frame.Module, global.Name),
            (_, found) => NameOf(found, global.Name)),
        KeywordUse { Call: var call, Keyword: var keyword } => new(
            use,
            keyword,
            Failures.WrongType,
            frame => KeywordLookup.Find(call, keyword, frame),
            (frame, _) => $"{PublicNames.OfCallee(call.Callee, frame)}({keyword}=)"),
        FunctionUse { Function: { Owner: { } owner, Decorators.IsEmpty: false } method }
            when Markers.On(method.Decorators, file.In(file.Universe.Floor)).Any(mark => mark.Kind == MarkerKind.Override) => new(
                use,
                method.Name,
                Failures.None,
                frame => frame.Module.ClassOf(owner) is var type ? ClassLookup.FindAfter(new SuperValue(type, type.Instance), method.Name) : Lookup.Unknown,
                (_, found) => NameOf(found, method.Name)),
        IndexUse { Access: Access.Read, Index: var index } => new(
            use,
            "__class_getitem__",
            Failures.WrongType,
            frame => TypeOperators.Subscript(index, frame),
            (frame, _) => $"{PublicNames.OfCallee(index.Receiver, frame)}[...]"),
        OperatorUse { Operation: { Operator: "|" or "|=", Operands: [var left, var right] } } => new(
            use,
            "__or__",
            Failures.WrongType,
            frame => TypeOperators.Or(frame.Evaluate(left), frame.Evaluate(right), frame.World),
            (frame, found) => frame.Evaluate(left) is InstanceValue ? NameOf(found, "|") : "X | Y"),
        _ => null,
    };

    private static string NameOf(Lookup found, string fallback) =>
        found.Module?.Name ?? (found.Symbols is [var first, ..] ? PublicNames.Of(first) : fallback);
}
