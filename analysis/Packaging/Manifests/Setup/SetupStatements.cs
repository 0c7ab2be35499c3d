using System.Collections.Immutable;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Follows the statements of <c>setup.py</c>, taking every branch that some installation can take.</summary>
internal static class SetupStatements
{
    /// <summary>False when the block never reaches its end.</summary>
    public static bool Follow(this SetupScope scope, ImmutableArray<Statement> block) =>
        scope.Budget.Nested(() => block.All(statement => scope.Follow(statement)));

    /// <summary>Assigns a value to a name, to an entry of a table, or to each name of a tuple.</summary>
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
                foreach (var (index, item) in targets.Index())
                {
                    scope.Bind(item, Unpack(value, index, targets.Length) ?? new UnknownValue(target.Span));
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

    /// <summary>The value that one name of <c>a, b = value</c> gets; null when it is not known.</summary>
    private static SetupValue? Unpack(SetupValue value, int index, int count)
    {
        if (value is ListValue list && list.Items.Count == count)
        {
            return list.Items[index];
        }

        return value as FileValue;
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
                foreach (var target in assignment.Targets)
                {
                    scope.Bind(target, value);
                }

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
                var returned = result.Value is null ? new ListValue([]) : scope.Evaluate(result.Value);
                scope.Returns.Add(new(scope.When, returned));
                return false;
            default:
                return statement is not (RaiseStatement or ContinueStatement or BreakStatement);
        }
    }

    private static void Augment(this SetupScope scope, AugmentedAssignment assignment)
    {
        var old = scope.Evaluate(assignment.Target);
        var more = scope.Evaluate(assignment.Value);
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
            var test = scope.Evaluate(branch.Test);
            if (test is FileValue)
            {
                // `if not line.startswith("#")` only weeds out what reading the file passes over as well.
                paths.Add((untaken, branch.Body));
                continue;
            }

            var holds = SetupLogic.Truth(test);
            paths.Add((untaken.And(holds), branch.Body));
            untaken = untaken.And(holds.Not);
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
        var body = attempt.Body.AddRange(attempt.Else);
        var bodyEnds = mayFail ? scope.Fork([(SetupCondition.Sometimes, body), .. handlers]) : scope.Follow(body);
        var finallyEnds = scope.Follow(attempt.Finally);
        return bodyEnds && finallyEnds;
    }

    /// <summary>Follows each path from the same names; a name that they leave different becomes a choice.</summary>
    private static bool Fork(this SetupScope scope, List<(SetupCondition When, ImmutableArray<Statement> Body)> paths)
    {
        var before = scope.Names;
        var ends = new List<(SetupCondition When, Dictionary<string, SetupValue> Names)>();
        foreach (var (when, body) in paths.Where(path => scope.When.And(path.When).CanHold))
        {
            scope.Budget.SpendOnNames(before.Count);
            scope.Names = new(before);
            var reachesEnd = false;
            scope.Under(when, () => reachesEnd = scope.Follow(body));
            if (reachesEnd)
            {
                ends.Add((when, scope.Names));
            }
        }

        scope.Names = before;
        foreach (var name in ends.SelectMany(end => end.Names.Keys).Distinct())
        {
            var options = ends.Where(end => end.Names.ContainsKey(name))
                .Select(end => new SetupOption(end.When, end.Names[name]))
                .ToList();
            var isSame = options.TrueForAll(option => option.Value == options[0].Value);
            before[name] = isSame ? options[0].Value : new ChoiceValue(options);
        }

        return ends.Count > 0;
    }
}
