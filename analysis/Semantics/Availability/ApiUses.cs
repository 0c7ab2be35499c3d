using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Turns each kind of use into the look-up that decides whether it works.</summary>
internal static class ApiUses
{
    /// <summary>From this version on, Python evaluates an annotation only when it is asked for.</summary>
    private const int LazyAnnotations = 14;

    public static IEnumerable<ApiUse> Of(CheckedFile file)
    {
        var evaluatesAnnotations = file.Environments.Pythons.Lowest.Minor < LazyAnnotations;
        return file.Uses
            .Where(use => use.FlowContext.Evaluation == Evaluation.Code
                || evaluatesAnnotations && use.FlowContext.Evaluation == Evaluation.Annotation)
            .Select(use => Of(use, file)).OfType<ApiUse>()
            .Concat(file.Uses.OfType<FunctionUse>().SelectMany(OfHook));
    }

    /// <summary>
    /// What a judge holds against a file's needs. <c>package.module</c> is not held against it again once
    /// <c>import package.module</c> was.
    /// </summary>
    public static IEnumerable<T> Unmet<T>(CheckedFile file, Func<ApiUse, T?> judge, Func<T, string> symbolOf)
        where T : class
    {
        var imported = new HashSet<string>();
        foreach (var need in file.Needs)
        {
            if (judge(need) is not { } fault)
            {
                continue;
            }

            if (need.Use is ModuleUse)
            {
                imported.Add(symbolOf(fault));
                yield return fault;
            }
            else if (!imported.Contains(symbolOf(fault)))
            {
                yield return fault;
            }
        }
    }

    /// <summary>A plugin is refused whole when it has a hook, or a hook's parameter, that is not on offer.</summary>
    private static IEnumerable<ApiUse> OfHook(FunctionUse use)
    {
        var function = use.Function;
        if (InjectedValues.Hook(function) is not { } hook)
        {
            yield break;
        }

        // A method's class may be registered only where its hooks are known.
        if (function.Owner is null && !function.Decorators.OfType<CallTerm>()
            .Any(mark => (mark.Argument(-1, "optionalhook") ?? mark.Argument(-1, "specname")) is not null))
        {
            yield return new(use, function.Name, Failures.None, Specified, (_, _) => function.Name);
        }

        foreach (var (name, _, _, _) in function.Parameters.Where(parameter => parameter.Default is null))
        {
            yield return new(
                use,
                name,
                Failures.None,
                context => KeywordLookup.Find(Undecorated(Specified(context).Value), name, null),
                (_, _) => $"{function.Name}({name}=)");
        }

        Lookup Specified(EvaluationContext context) => DottedNames.Find(hook, context.Environment);
    }

    /// <summary>A hook's specification is its signature, whatever marks it.</summary>
    private static Value Undecorated(Value specification) => specification is FunctionValue function
        ? new FunctionValue(function.Declaration, function.Context, isBare: true)
        : specification;

    private static ApiUse? Of(Use use, CheckedFile file) => use switch
    {
        ModuleUse { Module: var module } => new(
            use,
            SyntacticNames.Last(module)!,
            Failures.MissingModule,
            context => context.Environment.Importer.Import(module, context.Module),
            (_, found) => found.Module?.Name ?? module.Name),
        MemberUse { Access: Access.Read or Access.Import, Member: var member } => new(
            use,
            member.Name,
            member.IsImport ? Failures.MissingImport : Failures.MissingAttribute,
            context => Members.Find(member, context),
            (context, found) => context.Evaluate(member.Receiver).WithoutNone is Module module
                ? PublicNames.In(module, member.Name)
                : NameOf(found, member.Name)),
        NameUse { Value: GlobalTerm global } when !file.Bound.Summary.Names.ContainsKey(global.Name) => new(
            use,
            global.Name,
            Failures.MissingName,
            context => ModuleLookup.Global(context.Module, global.Name),
            (_, found) => NameOf(found, global.Name)),
        CallUse { Call: { Callee: GlobalTerm { Name: "getattr" }, Arguments: [var holder, var name] } }
            when SyntacticNames.Text(name.Value) is { } text =>
            Of(new MemberUse(use.Span, use.FlowContext, new MemberTerm(holder.Value, text), Access.Read), file),
        KeywordUse { Call: { Arguments: [{ Kind: Syntax.ArgumentKind.Positional } first, ..] } call } keyword
            when call.Callee is GlobalTerm or MemberTerm && SyntacticNames.Last(call.Callee) == "partial"
                && file.In(file.Environments.Floor).Evaluate(call.Callee).FullName == "functools.partial" =>
            Of(keyword with { Call = new CallTerm(first.Value, call.Arguments[1..]) }, file),
        KeywordUse { Call: var call, Keyword: var keyword } => new(
            use,
            keyword,
            Failures.WrongType,
            context => KeywordLookup.Find(call, keyword, context),
            (context, _) => $"{PublicNames.OfCallee(call.Callee, context)}({keyword}=)"),
        FunctionUse { Function: { Owner: { } owner } method } when IsMarkedOverride(method, file) => new(
            use,
            method.Name,
            Failures.None,
            context => Inherited(context.Module.ClassOf(owner), method.Name),
            (_, found) => NameOf(found, method.Name)),
        IndexUse { Access: Access.Read, Index: var index } => new(
            use,
            "__class_getitem__",
            Failures.WrongType,
            context => TypeOperators.Subscript(index, context),
            (context, _) => $"{PublicNames.OfCallee(index.Receiver, context)}[...]"),
        OperatorUse { Operation: { Operator: "|" or "|=", Operands: [var left, var right] } } => new(
            use,
            "__or__",
            Failures.WrongType,
            context => TypeOperators.Or(context.Evaluate(left), context.Evaluate(right), context.Environment),
            (context, found) => context.Evaluate(left) is InstanceValue ? NameOf(found, "|") : "X | Y"),
        _ => null,
    };

    private static bool IsMarkedOverride(FunctionDeclaration method, CheckedFile file) =>
        !method.Decorators.IsEmpty
        && Markers.On(method.Decorators, file.In(file.Environments.Floor)).Any(mark => mark.Kind == MarkerKind.Override);

    private static Lookup Inherited(ClassValue type, string name) =>
        ClassLookup.FindAfter(new SuperValue(type, type.Instance), name);

    private static string NameOf(Lookup found, string fallback) =>
        found.Module?.Name ?? (found.Symbols is [var first, ..] ? PublicNames.Of(first) : fallback);
}
