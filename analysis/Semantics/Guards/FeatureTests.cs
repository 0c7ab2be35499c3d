using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Carries out tests for a feature, such as <c>hasattr</c> or a tried import, in one world.</summary>
internal static class FeatureTests
{
    /// <summary>Null when the test is none of these.</summary>
    public static Condition? Read(TermInContext test, bool holds)
    {
        var context = test.Context;
        switch (test.Term)
        {
            case CallTerm { Callee: GlobalTerm { Name: "hasattr" }, Arguments: [var holder, var name] }:
                return Has(holder.Value, name.Value, context, holds);
            case CallTerm { Callee: GlobalTerm { Name: "getattr" }, Arguments: [var holder, var name, _] }:
                var asksForValue = !holds && context.Evaluate(holder.Value) is not Module;
                return asksForValue ? Condition.Always : Has(holder.Value, name.Value, context, holds);
            case CallTerm { Callee: GlobalTerm { Name: "isinstance" }, Arguments: [var subject, var type] } when !holds:
                return IsSurelyA(subject.Value, type.Value, context) ? new TrustedTest(key: null) : null;
            case CallTerm search when SyntacticNames.Last(search.Callee) is "find_spec" or "find_loader":
                var module = StringSet.Of(search.Argument(0) ?? Term.Unknown, context).Only;
                return module is null ? null : Imports(module, context, holds);
            case OperationTerm { Operator: "in" or "not in", Operands: [var key, var table] } membership:
                return Definitions.Trail(test with { Term = table })
                    .Select(step => Among(key, step, context, holds == (membership.Operator == "in")))
                    .FirstOrDefault(condition => condition is not null);
            case OperationTerm { Operator: OperationTerm.Succeeds } attempt:
                var steps = attempt.Operands
                    .SelectMany(term => Steps(term, context, 0))
                    .Select(step => Verdict(step, holds));
                return holds ? Condition.All(steps) : Failure([.. steps]);
            default:
                return null;
        }
    }

    /// <summary>Whether a term is a <c>getattr</c> with a default.</summary>
    public static bool IsFetch(Term term) =>
        term is CallTerm { Callee: GlobalTerm { Name: "getattr" }, Arguments.Length: 3 };

    public static Condition Imports(string name, EvaluationContext context, bool holds)
    {
        var steps = Steps(new ModuleTerm(0, name), context, 0).Select(step => Verdict(step, holds)).ToList();
        return holds ? Condition.All(steps) : Failure(steps);
    }

    /// <summary>
    /// Then the other branch is for what a later release returns, or for a value that is not what it was taken for.
    /// </summary>
    private static bool IsSurelyA(Term subject, Term type, EvaluationContext context) =>
        context.Evaluate(subject) is InstanceValue value
        && ((type as CollectionTerm)?.Items ?? [type])
            .Any(one => context.Evaluate(one) is ClassValue tested && value.Class.Mro.Contains(tested));

    /// <summary>An attempt fails when any step does; for a distribution that has steps, only its own count.</summary>
    private static Condition Failure(List<FeatureTest> steps) =>
        steps.Exists(step => step.Passes) ? Condition.Always : Condition.All(steps);

    private static Condition? Among(Term key, TermInContext table, EvaluationContext context, bool holds) => table.Term switch
    {
        CallTerm { Callee: GlobalTerm { Name: "dir" or "vars" }, Arguments: [var only] } =>
            Has(new ValueTerm(table.Context.Evaluate(only.Value)), key, context, holds),
        MemberTerm { Name: "__dict__" or "__all__" or "__members__" } member =>
            Has(new ValueTerm(table.Context.Evaluate(member.Receiver)), key, context, holds),
        MemberTerm { Name: "modules" } when holds && StringSet.Of(key, context).Only is { } module =>
            Imports(module, context, holds),
        _ when Inspected(table, 0) is { } callee && StringSet.Of(key, context).Only is { } keyword =>
            Verdict(new Step(keyword, KeywordLookup.Find(callee, keyword, null), callee), holds),
        _ => null,
    };

    /// <summary>The function whose parameters a term lists, as <c>signature(function).parameters</c> does.</summary>
    private static Value? Inspected(TermInContext placed, int depth) => depth > 8 ? null : placed.Term switch
    {
        CallTerm { Arguments: [var first, ..] } call when IsInspector(SyntacticNames.Last(call.Callee) ?? "") =>
            placed.Context.Evaluate(first.Value),
        MemberTerm { Name: "__code__" } code => placed.Context.Evaluate(code.Receiver),
        MemberTerm member => Inspected(placed with { Term = member.Receiver }, depth + 1),
        GlobalTerm when Definitions.Step(placed) is { } defined => Inspected(defined, depth + 1),
        IndexTerm index => Inspected(placed with { Term = index.Receiver }, depth + 1),
        CallTerm call => Inspected(placed with { Term = call.Argument(0) ?? call.Callee }, depth + 1),
        _ => null,
    };

    private static bool IsInspector(string name) =>
        name == "signature"
        || name.Contains("args", StringComparison.Ordinal)
        || name.Contains("param", StringComparison.Ordinal);

    private static Condition Has(Term receiver, Term name, EvaluationContext context, bool holds)
    {
        if (StringSet.Of(name, context).Only is not { } text)
        {
            return Condition.Always;
        }

        var value = context.Evaluate(receiver);
        var found = Members.Find(value, text);

        // An instance may lack an attribute that its class sets only sometimes.
        return !holds && found.Symbol is { Owner: not null, Declaration.Value: not FunctionTerm }
            ? Condition.Always
            : Verdict(new Step(text, found, value), holds);
    }

    /// <summary>The look-ups that evaluating a term makes, innermost first.</summary>
    private static IEnumerable<Step> Steps(Term term, EvaluationContext context, int depth) => depth > 16 ? [] : term switch
    {
        ModuleTerm module => ImportSteps(module, context),
        GlobalTerm global => [new Step(global.Name, ModuleLookup.Global(context.Module, global.Name), Value.Unknown)],
        MemberTerm member => Steps(member.Receiver, context, depth + 1)
            .Append(new Step(member.Name, Members.Find(member, context), context.Evaluate(member.Receiver))),
        CallTerm call when SyntacticNames.IsImport(call)
            && StringSet.Of(call.Argument(0) ?? Term.Unknown, context).Only is [not '.', ..] name =>
            Steps(new ModuleTerm(0, name), context, depth + 1),
        CallTerm call => call.Arguments.Select(argument => argument.Value).Prepend(call.Callee)
            .SelectMany(part => Steps(part, context, depth + 4))
            .Concat(KeywordSteps(call, context)),
        IndexTerm index => Steps(index.Receiver, context, depth + 1),
        ProtocolTerm protocol => Steps(protocol.Operand, context, depth + 1),
        _ => [],
    };

    /// <summary>Importing <c>a.b</c> imports <c>a</c> first.</summary>
    private static IEnumerable<Step> ImportSteps(ModuleTerm module, EvaluationContext context)
    {
        var parts = module.Name.Split('.');
        for (var i = 0; i < parts.Length; i++)
        {
            var start = module with { Name = string.Join('.', parts, 0, i + 1) };
            yield return new Step(parts[i], context.Environment.Importer.Import(start, context.Module), Value.Unknown);
        }
    }

    private static IEnumerable<Step> KeywordSteps(CallTerm call, EvaluationContext context) => call.Arguments
        .Select(argument => argument.Keyword).OfType<string>()
        .Select(keyword => new Step(keyword, KeywordLookup.Find(call, keyword, context), context.Evaluate(call.Callee)));

    private static FeatureTest Verdict(Step step, bool holds) => new(
        step.Name,
        [.. Deciders(step).Select(source => source.Key).OfType<string>()],
        passes: step.Found.Presence == (holds ? Presence.Present : Presence.Absent));

    private static IEnumerable<ModuleSource> Deciders(Step step) => step.Found switch
    {
        { IsAbsent: true } => step.Found.Searched,
        { Module: { } module } => [module.Source],
        { Symbols.IsEmpty: false } => step.Found.Symbols.Select(symbol => symbol.Module.Source),
        _ => step.Receiver.WithoutNone switch
        {
            Module module => [module.Source],
            FunctionValue function => [function.Module.Source],
            var other => (other as ClassValue ?? (other as InstanceValue)?.Class)?.Lineage
                .Where(type => !type.Module.Source.IsPython).Select(type => type.Module.Source) ?? [],
        },
    };

    private sealed record Step(string Name, Lookup Found, Value Receiver);
}
