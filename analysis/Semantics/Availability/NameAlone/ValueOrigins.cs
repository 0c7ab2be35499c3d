using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Follows a value of unknown type back through the project, to see where it comes from.</summary>
/// <param name="gainer">The dependency whose class the value is taken to be of; null for Python.</param>
internal sealed class ValueOrigins(Dependency? gainer)
{
    /// <summary>The terms that are followed. A value whose origins are not all seen by then may be anything.</summary>
    private const int StepBudget = 400;

    /// <summary>The calls of one function that stand for all.</summary>
    private const int CallerBudget = 8;

    private static readonly UnknownReason[] Unread =
    [
        UnknownReason.UnresolvedImport,
        UnknownReason.CompiledModule,
        UnknownReason.UnreadableModule,
        UnknownReason.UnresolvedBase,
    ];

    private readonly HashSet<Term> _seen = new(ReferenceEqualityComparer.Instance);

    /// <summary>
    /// False when the value may come from something that was not read whole, or from another dependency, which may
    /// build its methods as it runs: <c>boto3.client("s3")</c>.
    /// </summary>
    public bool MayExplain(Term term, EvaluationContext context)
    {
        if (!_seen.Add(term))
        {
            return true;
        }

        if (_seen.Count > StepBudget || context.Evaluate(term).Alternatives.Any(IsForeign))
        {
            return false;
        }

        if (term is MemberTerm member && Unread.Contains(Members.Find(member, context).Reason))
        {
            return false;
        }

        return Sources(term, context).All(source => MayExplain(source.Term, source.Context));
    }

    private static IEnumerable<TermInContext> Sources(Term term, EvaluationContext context)
    {
        if (term is ParameterTerm parameter && !context.Evaluate(term).IsComplete)
        {
            return ArgumentsFor(parameter, context.Module);
        }

        IEnumerable<Term> parts = term switch
        {
            MemberTerm { IsImport: false } member when !context.Evaluate(term).IsKnown => [member.Receiver],
            CallTerm call when !context.Evaluate(term).IsKnown => [call.Callee],
            IndexTerm index => [index.Receiver],
            ProtocolTerm protocol => [protocol.Operand],
            ChoiceTerm choice => [choice.Then, choice.Else],
            FunctionTerm function => function.Function.Body.Exits.Select(exit => exit.Value),
            _ => [],
        };
        var sources = parts.Select(part => new TermInContext(part, context));
        var defined = Definitions.Step(new TermInContext(term, context));
        return defined is { Context.Module.Source.IsProject: true } ? sources.Append(defined.Value) : sources;
    }

    /// <summary>What the nearest calls of a function's name pass for one of its parameters.</summary>
    private static IEnumerable<TermInContext> ArgumentsFor(ParameterTerm parameter, Module home)
    {
        var function = parameter.Function;
        var name = function is { Name: "__init__", Owner: { } owner } ? owner.Name : function.Name;
        var receiver = function.Owner is null ? null : Value.Unknown;
        return home.Environment.Environments.Flows.FilesCalling(name, home)
            .Take(CallerBudget)
            .SelectMany(caller => caller.File.Calls[name], (caller, use) => new CallInContext(use.Call, caller.Context))
            .Take(CallerBudget)
            .Select(call => new ArgumentBinding(function, call, receiver).Argument(parameter.Position))
            .OfType<TermInContext>();
    }

    private bool IsForeign(Value value) => value switch
    {
        NamedValue { FullName: { } name } => name.Split('.')[0] is not ("None" or "typing"),
        FunctionValue function => IsForeign(function.Module.Source),
        _ => false,
    };

    /// <summary>A dependency may hand out the objects of those that it requires, and Python's.</summary>
    private bool IsForeign(ModuleSource source) =>
        gainer is not null
        && source is { Dependency: { } maker, Release: { } release }
        && maker != gainer
        && release.Requires.All(requirement => requirement.Key != gainer.Key);
}
