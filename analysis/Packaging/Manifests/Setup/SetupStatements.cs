using System.Collections.Immutable;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Follows the statements of <c>setup.py</c>, taking every branch that some installation can take.</summary>
internal static class SetupStatements
{
    /// <summary>False when the block never reaches its end.</summary>
    public static bool Follow(this SetupScope frame, ImmutableArray<Statement> block) =>
        frame.Budget.Nested(() => block.All(statement => frame.Follow(statement)));

    public static void Bind(this SetupScope frame, Expression target, SetupValue value)
    {
        switch (target)
        {
            case NameExpression name:
                frame.Names[name.Name] = value;
                break;
            case SubscriptExpression entry:
                frame.Store(frame.Evaluate(entry.Receiver), frame.Evaluate(entry.Index), value, entry.Span);
                break;
            case CollectionExpression { Items: var targets }:
                var items = value is ListValue list && list.Items.Count == targets.Length ? list.Items : null;
                for (var i = 0; i < targets.Length; i++)
                {
                    frame.Bind(
                        targets[i], items?[i] ?? value as FileValue ?? (SetupValue)new UnknownValue(target.Span));
                }

                break;
        }
    }

    /// <summary>Binds the target to each item in turn, under that item's condition.</summary>
    public static void ForEach(this SetupScope frame, Expression target, SetupValue source, Action body)
    {
        foreach (var (when, item) in frame.Budget.Items(source).SelectMany(item => frame.Budget.Flatten(item)))
        {
            frame.Bind(target, item);
            frame.Under(when, body);
        }
    }

    private static bool Follow(this SetupScope frame, Statement statement)
    {
        frame.Budget.Line = statement.Span.Line;
        switch (statement)
        {
            case ExpressionStatement expression:
                frame.Evaluate(expression.Value);
                return true;
            case Assignment assignment:
                var value = frame.Evaluate(assignment.Value);
                assignment.Targets.ToList().ForEach(target => frame.Bind(target, value));
                return true;
            case AnnotatedAssignment { Value: { } annotated } assignment:
                frame.Bind(assignment.Target, frame.Evaluate(annotated));
                return true;
            case AugmentedAssignment assignment:
                frame.Augment(assignment);
                return true;
            case FunctionDefinition function:
                frame.Names[function.Name.Text] = new SetupFunctionValue(function);
                return true;
            case IfStatement choice:
                return frame.Branch(choice);
            case ForStatement loop:
                frame.ForEach(loop.Target, frame.Evaluate(loop.Source), () => frame.Follow(loop.Body));
                return true;
            case WithStatement with:
                foreach (var item in with.Items.Where(item => item.Target is not null))
                {
                    frame.Bind(item.Target!, frame.Evaluate(item.Manager));
                }

                return frame.Follow(with.Body);
            case TryStatement attempt:
                return frame.Try(attempt);
            case ReturnStatement result:
                frame.Returns.Add(
                    (frame.When, result.Value is null ? new ListValue([]) : frame.Evaluate(result.Value)));
                return false;
            default:
                return statement is not (RaiseStatement or ContinueStatement or BreakStatement);
        }
    }

    private static void Augment(this SetupScope frame, AugmentedAssignment assignment)
    {
        var (old, more) = (frame.Evaluate(assignment.Target), frame.Evaluate(assignment.Value));
        var options = frame.Budget.Flatten(old);
        if (options.TrueForAll(option => option.Value is ListValue) && assignment.Operator.Text is "+" or "|")
        {
            frame.Extend(old, frame.Budget.Items(more));
        }
        else
        {
            frame.Bind(assignment.Target, frame.Operate(old, assignment.Operator.Text, more, assignment.Span));
        }
    }

    private static bool Branch(this SetupScope frame, IfStatement choice)
    {
        var paths = new List<(SetupCondition, ImmutableArray<Statement>)>();
        var untaken = SetupCondition.Always;
        foreach (var branch in choice.Branches)
        {
            // A test on a file's lines only weeds out comments and options, which reading the file does as well.
            var test = frame.Evaluate(branch.Test);
            var holds = SetupExpressions.Truth(test);
            paths.Add((test is FileValue ? untaken : untaken.And(holds), branch.Body));
            untaken = test is FileValue ? untaken : untaken.And(holds.Not);
        }

        return frame.Fork([.. paths, (untaken, choice.Else)]);
    }

    /// <summary>
    /// The body is taken to succeed, except that an import in it may fail and leave the work to a handler.
    /// </summary>
    private static bool Try(this SetupScope frame, TryStatement attempt)
    {
        var mayFail = attempt.Body.Any(statement => statement is ImportStatement or FromImportStatement);
        var handlers = attempt.Handlers.Select(handler => (SetupCondition.Sometimes, handler.Body));
        var ends = mayFail
            ? frame.Fork([(SetupCondition.Sometimes, [.. attempt.Body, .. attempt.Else]), .. handlers])
            : frame.Follow([.. attempt.Body, .. attempt.Else]);
        return frame.Follow(attempt.Finally) && ends;
    }

    /// <summary>Follows each path from the same names; a name that they leave different becomes a choice.</summary>
    private static bool Fork(this SetupScope frame, List<(SetupCondition When, ImmutableArray<Statement> Body)> paths)
    {
        var before = frame.Names;
        var ends = new List<(SetupCondition When, Dictionary<string, SetupValue> Names)>();
        foreach (var (when, body) in paths.Where(path => !frame.When.And(path.When).Can.IsEmpty))
        {
            frame.Budget.Spend(before.Count / 8);
            frame.Names = new(before);
            frame.Under(when, () => ends.AddRange(frame.Follow(body) ? [(when, frame.Names)] : []));
        }

        frame.Names = before;
        foreach (var name in ends.SelectMany(end => end.Names.Keys).Distinct())
        {
            var options = ends.Where(end => end.Names.ContainsKey(name))
                .Select(end => (end.When, Value: end.Names[name])).ToList();
            var isSame = options.TrueForAll(option => option.Value == options[0].Value);
            before[name] = isSame ? options[0].Value : new ChoiceValue(options);
        }

        return ends.Count > 0;
    }
}
