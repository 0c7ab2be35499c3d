using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Types;

/// <summary>A value that is already worked out, for a call that Python makes rather than the source.</summary>
internal sealed record ValueTerm(Value Value) : Term;

/// <summary>A value of one environment, which stands for its counterpart in any other.</summary>
internal sealed record CarriedTerm(Value Value, PythonEnvironment Home) : Term;

/// <summary>
/// Works out and remembers the values of terms, members and calls, within budgets. The environments of one set
/// share it, since a question in one may lead into another.
/// </summary>
internal sealed class Evaluator(bool isWholeProgram)
{
    /// <summary>Calls that one call may follow with their arguments, since those can multiply.</summary>
    private const int MostNestedCalls = 300;

    /// <summary>Terms that one question may evaluate. Past this its file is given up, so the check ends.</summary>
    private const int MostSteps = 1_000_000;

    /// <summary>Terms that one question may evaluate before it stops looking into the rest of the project.</summary>
    private const int MostProjectSteps = 16_000;

    /// <summary>The same for all the questions about one file.</summary>
    private const int MostProjectStepsInFile = 180_000;

    /// <summary>Terms that one whole-program question may evaluate. Any further term is unknown.</summary>
    private const int MostWholeProgramSteps = 40_000;

    /// <summary>After so many for all the questions about one file, each later one gets only a few.</summary>
    private const int MostWholeProgramStepsInFile = 500_000;

    /// <summary>Enough for a receiver that the line itself shows, as in <c>pandas.Index(names).unique()</c>.</summary>
    private const int FewWholeProgramSteps = 500;

    /// <summary>Each round carries a type once more around a cycle, and real cycles settle within three.</summary>
    private const int WholeProgramRounds = 3;

    private readonly FixedPointSolver _solver = new();
    private readonly Dictionary<(FunctionDeclaration, EvaluationContext, Value?), Query> _results = [];
    private readonly Dictionary<(ClassValue, string, Value), Query> _members = [];
    private readonly HashSet<Declaration> _reading = new(ReferenceEqualityComparer.Instance);
    private CallStack? _calls;
    private int _steps;
    private long _allSteps;

    /// <summary>The question has cost so much that it should make do with what it has found.</summary>
    public bool IsExhausted => _steps > MostProjectSteps || _allSteps > MostProjectStepsInFile;

    private int WholeProgramStepLimit =>
        _allSteps > MostWholeProgramStepsInFile ? FewWholeProgramSteps : MostWholeProgramSteps;

    private int Rounds => isWholeProgram ? WholeProgramRounds : 1;

    public Value Evaluate(Term term, EvaluationContext context)
    {
        switch (term)
        {
            case ValueTerm known:
                return known.Value;
            case CarriedTerm carried when carried.Home == context.Environment:
                return carried.Value;
            case CarriedTerm carried:
                return context.Environment.Translator.Translate(carried.Value);
            case AtomTerm atom:
                return atom.Atom == Atom.Unbound ? Value.Nothing : Value.Unknown;
            case LiteralTerm literal:
                return TermValues.Of(literal, context.Environment);
        }

        var query = Query.In(context.Values, term);
        if (query.State == QueryState.Final)
        {
            return query.Value;
        }

        CountStep();
        if (isWholeProgram && _steps > WholeProgramStepLimit)
        {
            return Value.Unknown;
        }

        return _solver.Solve(query, Rounds, new TermInContext(term, context), Compute);
    }

    /// <summary>Works out a value that is kept elsewhere, and that does not depend on the calls in progress.</summary>
    public Value Solve(Query query, Func<Value> compute)
    {
        var callsBefore = _calls;
        _calls = null;
        var value = _solver.Solve(query, Rounds, compute, static run => run());
        _calls = callsBefore;
        return value;
    }

    /// <summary>Works out what one call returns. Null when the call is recursive, or past the budget.</summary>
    public Value? FollowCall(FunctionDeclaration function, Func<Value> run)
    {
        var callsBefore = _calls;
        var calls = _calls ?? new CallStack();
        calls.Followed++;

        // One without a body cannot call itself, but its arguments may call it, as in `list(list(items))`.
        var isRecursive = !function.Body.Exits.IsEmpty && calls.Running.Contains(function);
        if (isRecursive || calls.Followed > MostNestedCalls)
        {
            return null;
        }

        _calls = calls;
        calls.Running.Push(function);
        var value = run();
        calls.Running.Pop();
        _calls = callsBefore;
        return value;
    }

    /// <summary>Works out, once, what a function returns whatever its arguments are.</summary>
    public Value ResultOf(FunctionValue function, FunctionDeclaration definition, Func<Value> run)
    {
        var query = Query.In(_results, (definition, function.Context, function.Bound));
        return Solve(query, run);
    }

    /// <summary>Works out what reading a class's member gives.</summary>
    public Value Read(Symbol member)
    {
        if (member.Receiver is not InstanceValue { IsPlain: false } instance)
        {
            var query = Query.In(_members, (member.Owner!, member.Name, member.Receiver!));
            return Solve(query, () => MemberValues.Of(member));
        }

        // Each such instance has a context of its own, so `self.count = self.count + 1` would not show as a cycle.
        if (!_reading.Add(member.Declaration))
        {
            return Read(new Symbol(member.Declaration, member.Module, member.Owner, instance.Class.Instance));
        }

        var value = MemberValues.Of(member);
        _reading.Remove(member.Declaration);
        return value;
    }

    private static Value Compute(TermInContext placed)
    {
        var (term, context) = placed;
        var value = NewestReleaseFallback.Improve(TermValues.Of(term, context), term, context);
        var environments = context.Environment.Environments;
        return environments is { IsWholeProgram: true, DuckTypes: { } ducks }
            ? ducks.Improve(value, term, context)
            : value;
    }

    private void CountStep()
    {
        _steps = _solver.Depth == 0 ? 0 : _steps + 1;
        _allSteps++;
        if (_steps > MostSteps)
        {
            throw new UnreadableException("working out its types takes too many steps");
        }
    }

    private sealed class CallStack
    {
        public Stack<FunctionDeclaration> Running { get; } = [];

        public int Followed { get; set; }
    }
}
