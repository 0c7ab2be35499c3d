using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>One name that a feature test looks up, and what one environment answers.</summary>
/// <param name="Receiver">The value in which the name is sought.</param>
internal sealed record FeatureLookup(string Name, Lookup Found, Value Receiver)
{
    private const int DeepestTerm = 16;

    /// <summary>A call has several parts, so it takes more of the depth than an attribute does.</summary>
    private const int CallDepth = 4;

    /// <summary>The distributions that decide the answer.</summary>
    public IEnumerable<string> Keys => DecidingSources().Select(source => source.Key).OfType<string>();

    /// <summary>The look-ups that evaluating a term makes, innermost first.</summary>
    public static IEnumerable<FeatureLookup> MadeBy(Term term, EvaluationContext context) =>
        MadeBy(term, context, DeepestTerm);

    /// <summary>The condition that the name is there, or that it is missing.</summary>
    public FeatureTest ToTest(bool wantsPresence)
    {
        var wanted = wantsPresence ? Presence.Present : Presence.Absent;
        return new FeatureTest(Name, [.. Keys], passes: Found.Presence == wanted);
    }

    private static IEnumerable<FeatureLookup> MadeBy(Term term, EvaluationContext context, int depthLeft)
    {
        if (depthLeft < 0)
        {
            return [];
        }

        return term switch
        {
            ModuleTerm module => OfImport(module, context),
            GlobalTerm global => [new(global.Name, ModuleLookup.Global(context.Module, global.Name), Value.Unknown)],
            MemberTerm member => [.. MadeBy(member.Receiver, context, depthLeft - 1), OfMember(member, context)],
            CallTerm call => OfCall(call, context, depthLeft),
            IndexTerm index => MadeBy(index.Receiver, context, depthLeft - 1),
            ProtocolTerm protocol => MadeBy(protocol.Operand, context, depthLeft - 1),
            _ => [],
        };
    }

    private static FeatureLookup OfMember(MemberTerm member, EvaluationContext context) =>
        new(member.Name, Members.Find(member, context), context.Evaluate(member.Receiver));

    /// <summary>Importing <c>a.b</c> imports <c>a</c> first.</summary>
    private static IEnumerable<FeatureLookup> OfImport(ModuleTerm module, EvaluationContext context)
    {
        var parts = module.Name.Split('.');
        for (var count = 1; count <= parts.Length; count++)
        {
            var prefix = module with { Name = string.Join('.', parts[..count]) };
            var found = context.Environment.Importer.Import(prefix, context.Module);
            yield return new FeatureLookup(parts[count - 1], found, Value.Unknown);
        }
    }

    private static IEnumerable<FeatureLookup> OfCall(CallTerm call, EvaluationContext context, int depthLeft)
    {
        if (KnownCalls.Has(call, context, FunctionRole.ImportsModule)
            && StringSet.Of(call.Argument(0) ?? Term.Unknown, context).Only is [not '.', ..] module)
        {
            return OfImport(new ModuleTerm(0, module), context);
        }

        var parts = call.Arguments.Select(argument => argument.Value).Prepend(call.Callee);
        var keywords = call.Arguments.Select(argument => argument.Keyword).OfType<string>();
        return parts
            .SelectMany(part => MadeBy(part, context, depthLeft - CallDepth))
            .Concat(keywords.Select(keyword => OfKeyword(call, keyword, context)));
    }

    private static FeatureLookup OfKeyword(CallTerm call, string keyword, EvaluationContext context) =>
        new(keyword, KeywordLookup.Find(call, keyword, context), context.Evaluate(call.Callee));

    /// <summary>The distributions whose version decides whether the name is there.</summary>
    private IEnumerable<ModuleSource> DecidingSources() => Found switch
    {
        { IsAbsent: true } => Found.Searched,
        { Module: { } module } => [module.Source],
        { Symbols.IsEmpty: false } => Found.Symbols.Select(symbol => symbol.Module.Source),
        _ => SourcesOf(Receiver.WithoutNone),
    };

    private static IEnumerable<ModuleSource> SourcesOf(Value receiver) => receiver switch
    {
        Module module => [module.Source],
        FunctionValue function => [function.Module.Source],
        InstanceValue instance => SourcesOf(instance.Class),
        ClassValue type => type.Lineage.Select(ancestor => ancestor.Module.Source).Where(source => !source.IsPython),
        _ => [],
    };
}
