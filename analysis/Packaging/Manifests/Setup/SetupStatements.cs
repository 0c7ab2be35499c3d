using System.Collections.Immutable;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Follows the statements of <c>setup.py</c>, taking every branch that some installation can take.</summary>
internal static class SetupStatements
{
    /// <summary>False when the block never reaches its end.</summary>
    public static bool Follow(this SetupScope scope, ImmutableArray<Statement> block) =>
        scope.Budget.Nested(() => block.All(statement => scope.Follow(statement)));

    public static void Bind(this SetupScope scope, Expression target, SetupValue value)
    {
        switch (target)
        {
            case NameExpression name:
                scope.Names[name.Name] = value;
                break;
            case SubscriptExpression entry:
                scope.Store(scope.Evaluate(entry.Receiver), scope.Evaluate(entry.Index), value, entry.Span);
                break;
            case CollectionExpression { Items: var targets }:
                var items = value is ListValue list && list.Items.Count == targets.Length ? list.Items : null;
                for (var i = 0; i < targets.Length; i++)
                {
                    scope.Bind(
                        targets[i], items?[i] ?? value as FileValue ?? (SetupValue)new UnknownValue(target.Span));
                }

                break;
        }
    }

    /// <summary>Binds the target to each item in turn, under that item's condition.</summary>
    public static void ForEach(this SetupScope scope, Expression target, SetupValue source, Action body)
    {
        foreach (var (when, item) in scope.Budget.Items(source).SelectMany(item => scope.Budget.Flatten(item)))
        {
            scope.Bind(target, item);
            scope.Under(when, body);
        }
    }

    private static bool Follow(this SetupScope scope, Statement statement)
    {
        scope.Budget.Line = statement.Span.Line;
        switch (statement)
        {
            case ExpressionStatement expression:
                scope.Evaluate(expression.Value);
                return true;
            case Assignment assignment:
                var value = scope.Evaluate(assignment.Value);
                assignment.Targets.ToList().ForEach(target => scope.Bind(target, value));
                return true;
            case AnnotatedAssignment { Value: { } annotated } assignment:
                scope.Bind(assignment.Target, scope.Evaluate(annotated));
                return true;
            case AugmentedAssignment assignment:
                scope.Augment(assignment);
                return true;
            case FunctionDefinition function:
                scope.Names[function.Name.Text] = new SetupFunctionValue(function);
                return true;
            case IfStatement choice:
                return scope.Branch(choice);
            case ForStatement loop:
                scope.ForEach(loop.Target, scope.Evaluate(loop.Source), () => scope.Follow(loop.Body));
                return true;
            case WithStatement with:
                foreach (var item in with.Items.Where(item => item.Target is not null))
                {
                    scope.Bind(item.Target!, scope.Evaluate(item.Manager));
                }

                return scope.Follow(with.Body);
            case TryStatement attempt:
                return scope.Try(attempt);
            case ReturnStatement result:
                scope.Returns.Add(
                    (scope.When, result.Value is null ? new ListValue([]) : scope.Evaluate(result.Value)));
                return false;
            default:
                return statement is not (RaiseStatement or ContinueStatement or BreakStatement);
        }
    }

    private static void Augment(this SetupScope scope, AugmentedAssignment assignment)
    {
        var (old, more) = (scope.Evaluate(assignment.Target), scope.Evaluate(assignment.Value));
        var options = scope.Budget.Flatten(old);
        if (options.TrueForAll(option => option.Value is ListValue) && assignment.Operator.Text is "+" or "|")
        {
            scope.Extend(old, scope.Budget.Items(more));
        }
        else
        {
            scope.Bind(assignment.Target, scope.Operate(old, assignment.Operator.Text, more, assignment.Span));
        }
    }

    private static bool Branch(this SetupScope scope, IfStatement choice)
    {
        var paths = new List<(SetupCondition, ImmutableArray<Statement>)>();
        var untaken = SetupCondition.Always;
        foreach (var branch in choice.Branches)
        {
            // A test on a file's lines only weeds out comments and options, which reading the file does as well.
            var test = scope.Evaluate(branch.Test);
            var holds = SetupExpressions.Truth(test);
            paths.Add((test is FileValue ? untaken : untaken.And(holds), branch.Body));
            untaken = test is FileValue ? untaken : untaken.And(holds.Not);
        }

        return scope.Fork([.. paths, (untaken, choice.Else)]);
    }

    /// <summary>
    /// The body is taken to succeed, except that an import in it may fail and leave the work to a handler.
    /// </summary>
    private static bool Try(this SetupScope scope, TryStatement attempt)
    {
        var mayFail = attempt.Body.Any(statement => statement is ImportStatement or FromImportStatement);
        var handlers = attempt.Handlers.Select(handler => (SetupCondition.Sometimes, handler.Body));
        var ends = mayFail
            ? scope.Fork([(SetupCondition.Sometimes, [.. attempt.Body, .. attempt.Else]), .. handlers])
            : scope.Follow([.. attempt.Body, .. attempt.Else]);
        return scope.Follow(attempt.Finally) && ends;
    }

    /// <summary>Follows each path from the same names; a name that they leave different becomes a choice.</summary>
    private static bool Fork(this SetupScope scope, List<(SetupCondition When, ImmutableArray<Statement> Body)> paths)
    {
        var before = scope.Names;
        var ends = new List<(SetupCondition When, Dictionary<string, SetupValue> Names)>();
        foreach (var (when, body) in paths.Where(path => !scope.When.And(path.When).Can.IsEmpty))
        {
            scope.Budget.Spend(before.Count / 8);
            scope.Names = new(before);
            scope.Under(when, () => ends.AddRange(scope.Follow(body) ? [(when, scope.Names)] : []));
        }

        scope.Names = before;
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
