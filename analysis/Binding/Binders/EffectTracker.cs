using System.Collections.Immutable;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>
/// Gathers the effects of one function or module. Callees cannot be resolved while one file is read, so their names
/// choose the calls that are worth keeping; keeping every call would double the size of a summary.
/// </summary>
internal sealed class EffectTracker
{
    private readonly List<Effect> _effects = [];
    private (Statement Statement, Effect Effect)? _lastPlainCall;

    /// <summary>The guard no longer tells whether a statement runs, or whether its warning shows.</summary>
    private bool _isUncertain;

    /// <summary>The context managers under which a filter hides warnings, until their block ends.</summary>
    private readonly List<Term> _filteringManagers = [];

    /// <summary>Notes a call that stands as a statement, or whose result is returned.</summary>
    public void NoteCall(Statement statement, CallTerm call, FlowContext context)
    {
        if (context.IsDead || context.Scope.Class is not null)
        {
            return;
        }

        if (IsWarningFilter(call))
        {
            _isUncertain |= context.Managers.IsEmpty;
            _filteringManagers.AddRange(context.Managers.Take(1));
            return;
        }

        var effect = new Effect(EffectKind.Call, GuardOf(statement, context), call);
        if (MayWarn(call) || (context.Scope.IsModule && ListsDeprecations(call)))
        {
            _effects.Add(effect);
        }
        else if (statement is ExpressionStatement)
        {
            _lastPlainCall = (statement, effect);
        }
    }

    public void NoteRaise(Statement statement, Term error, FlowContext context)
    {
        if (context.IsDead || context.Scope.Class is not null)
        {
            return;
        }

        var errorClass = ReferenceEquals(error, Term.None) ? Term.Unknown : Term.Uncalled(error);
        _effects.Add(new Effect(EffectKind.Raise, GuardOf(statement, context), errorClass));
    }

    /// <summary>A return inside a loop or a <c>try</c> leaves no trace in the guard of what follows.</summary>
    public void NoteReturn(FlowContext context)
    {
        for (var branch = context.Branch; branch is not null; branch = branch.Outer)
        {
            _isUncertain |= branch.Statement is not IfStatement;
        }
    }

    /// <summary>Takes in the warnings of a function that is defined inside this one.</summary>
    public void NoteInnerFunction(ImmutableArray<Effect> inner)
    {
        foreach (var effect in inner)
        {
            if (effect is { Kind: not EffectKind.Raise, Value: CallTerm call } && IsNamedForWarning(call))
            {
                _effects.Add(effect with { Kind = EffectKind.InnerCall });
            }
        }
    }

    /// <summary>The effects, with a call that ends the body, which may be one that never returns.</summary>
    public ImmutableArray<Effect> Close(ImmutableArray<Statement> body)
    {
        if (_lastPlainCall is var (statement, effect) && ReferenceEquals(statement, body[^1]))
        {
            _effects.Add(effect);
        }

        return [.. _effects];
    }

    /// <summary>Whether a callee is named as <c>warn</c>, <c>warn_deprecated</c> and <c>deprecate</c> are.</summary>
    public static bool IsNamedForWarning(CallTerm call) =>
        SyntacticNames.Last(call.Callee) is { } name && IsNamedForWarning(name);

    public static bool IsNamedForWarning(string name) =>
        name.Contains("warn", StringComparison.OrdinalIgnoreCase)
        || name.Contains("deprecat", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// A private helper may warn for its caller, and so may a check of a private flag: <c>check(_is_ours)</c>.
    /// </summary>
    public static bool MayWarn(CallTerm call) =>
        IsNamedForWarning(call)
        || SyntacticNames.Last(call.Callee) is ['_', ..]
        || call.Arguments is [{ Value: ParameterTerm { Parameter.Name: ['_', ..] } }];

    /// <summary>Whether a call is one such as <c>lazy_import(globals(), deprecated_aliases={...})</c>.</summary>
    private static bool ListsDeprecations(CallTerm call) =>
        call.Arguments.Any(argument => argument.Keyword?.StartsWith("deprecated", StringComparison.Ordinal) == true);

    /// <summary>Whether a call is <c>warnings.simplefilter("ignore")</c>, after which no warning may show.</summary>
    private static bool IsWarningFilter(CallTerm call) =>
        SyntacticNames.Last(call.Callee) is "simplefilter" or "filterwarnings"
        && SyntacticNames.Text(call.Argument(0, "action")) == "ignore";

    private Term GuardOf(Statement statement, FlowContext context)
    {
        var mayBeSkipped = _isUncertain || _filteringManagers.Exists(manager => IsUnder(manager, context));
        for (var branch = context.Branch; branch is not null && !mayBeSkipped; branch = branch.Outer)
        {
            mayBeSkipped = MaySkip(branch.Statement, statement);
        }

        return mayBeSkipped ? new OperationTerm("and", [context.Guard, Term.Unknown]) : context.Guard;
    }

    private static bool IsUnder(Term manager, FlowContext context) =>
        context.Managers.Any(open => ReferenceEquals(open, manager));

    private static bool MaySkip(Statement compound, Statement inner) => compound switch
    {
        IfStatement or WithStatement => false,
        TryStatement attempt => attempt.Handlers.Any(handler => handler.Span.Holds(inner.Span)),
        _ => true,
    };
}
