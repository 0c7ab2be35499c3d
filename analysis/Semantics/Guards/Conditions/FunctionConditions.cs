using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Reads the project's functions for when they return, and with what.</summary>
internal sealed class FunctionConditions(ConditionReader reader)
{
    /// <summary>Each helper is read afresh for each call, so helpers of helpers multiply the work.</summary>
    private const int DeepestCall = 4;

    private int _depth;

    /// <summary>The function of the project that a call calls, if it is one.</summary>
    public static FunctionValue? ProjectCallee(CallTerm call, EvaluationContext context) =>
        context.Evaluate(call.Callee) is FunctionValue { Module.Source.IsProject: true } helper ? helper : null;

    /// <summary>What must be true for a function to return, rather than raise or skip the test.</summary>
    public Condition Returns(FunctionValue function, CallInContext? call)
    {
        var isKnown = !function.Declaration.Body.Exits.IsEmpty;
        return isKnown ? Result(function, call, outcome: null) : Condition.Always;
    }

    /// <summary>What must be true for a function to return a value with an outcome, or any value for null.</summary>
    public Condition Result(FunctionValue function, CallInContext? call, TestOutcome? outcome)
    {
        if (_depth >= DeepestCall)
        {
            return Condition.Always;
        }

        _depth++;
        var context = function.Enter(function.Declaration, call);
        var condition = Condition.Any(function.Declaration.Body.Exits.Select(ReadExit));
        _depth--;
        return condition;

        Condition ReadExit(FunctionExit exit)
        {
            var isReached = reader.Read(new TermInContext(exit.Guard, context));
            if (outcome is not { } wanted)
            {
                return isReached;
            }

            return Condition.All(isReached, reader.Read(new TermInContext(exit.Value, context), wanted));
        }
    }

    /// <summary>What must be true for the code after a call such as <c>require_numpy()</c> to run.</summary>
    public Condition CallReturns(CallTerm call, EvaluationContext context)
    {
        if (KnownCalls.Has(call, context, FunctionRole.ImportsOrSkips))
        {
            return ImportOrSkip(call, context);
        }

        if (context.Evaluate(call.Callee) is not FunctionValue callee)
        {
            return Condition.Always;
        }

        if (KnownFunctions.Has(callee.FullName, FunctionRole.NeverReturns) || FunctionEffects.NeverReturns(callee))
        {
            return Condition.Never;
        }

        // Calling a generator runs none of its body, unless it is entered as a context manager.
        var runsBody = !callee.Declaration.Body.IsGenerator || callee.Decoration.Manages is not null;
        return runsBody && callee.Module.Source.IsProject
            ? Returns(callee, new CallInContext(call, context)).UnlessConstant()
            : Condition.Always;
    }

    /// <summary><c>pytest.importorskip("numpy", minversion="2.0")</c></summary>
    private Condition ImportOrSkip(CallTerm call, EvaluationContext context)
    {
        if (SyntacticNames.Text(call.Argument(0, "modname")) is not { } module)
        {
            return Condition.Always;
        }

        var isImported = reader.IsThorough ? FeatureTests.Imports(module, context, holds: true) : Condition.Always;
        if (call.Argument(1, "minversion") is not { } minimum
            || context.Environment.Importer.Import(module.Split('.')[0]).Module?.Source.Key is not { } key)
        {
            return isImported;
        }

        var isNewEnough = VersionComparisons.AtLeast(key, new TermInContext(minimum, context)) ?? reader.Trust(key);
        return Condition.All(isImported, isNewEnough);
    }
}
