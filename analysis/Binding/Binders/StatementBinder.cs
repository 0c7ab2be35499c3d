using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>Reads a block: simple statements here, and the others through the part that knows them.</summary>
internal sealed partial class StatementBinder(Binder binder)
{
    public void Bind(ImmutableArray<Statement> block)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        foreach (var statement in block)
        {
            Bind(statement);
        }
    }

    private void Bind(Statement statement)
    {
        switch (statement)
        {
            case ExpressionStatement { Value: not LiteralExpression } expression:
                Evaluate(expression);
                break;
            case Assignment assignment:
                Assign(assignment);
                break;
            case AnnotatedAssignment assignment:
                var annotation = binder.Annotations.Bind(assignment.Annotation, AnnotationPlace.Variable);
                var value = assignment.Value is null ? Term.Unbound : Attempted(assignment.Value);
                binder.Targets.Assign(assignment.Target, value, annotation);
                break;
            case AugmentedAssignment assignment:
                binder.Targets.Augment(assignment);
                break;
            case ReturnStatement leaving:
                Return(leaving);
                break;
            case RaiseStatement raise:
                var error = binder.Expressions.BindOrNone(raise.Error);
                binder.Expressions.BindOrNone(raise.Cause);
                binder.Open.Effects.NoteRaise(raise, error, binder.FlowContext);
                Exit();
                break;
            case BreakStatement or ContinueStatement:
                Exit();
                break;
            case DeleteStatement deletion:
                foreach (var target in deletion.Targets)
                {
                    binder.Targets.Delete(target);
                }

                break;
            case ImportStatement import:
                binder.Imports.Bind(import);
                break;
            case FromImportStatement import:
                binder.Imports.Bind(import);
                break;
            case ScopeStatement names:
                binder.Names.Borrow(names);
                break;
            case FunctionDefinition function:
                binder.Definitions.Bind(function);
                break;
            case ClassDefinition type:
                binder.Definitions.Bind(type);
                break;
            case TypeAliasStatement alias:
                binder.Definitions.Bind(alias);
                break;
            case TryStatement attempt:
                binder.Handlers.Bind(attempt);
                break;
            case WithStatement with:
                binder.Handlers.Bind(with);
                break;
            default:
                binder.Branches.Bind(statement);
                break;
        }
    }

    private void Assign(Assignment assignment)
    {
        var value = Attempted(assignment.Value);
        if (assignment is { Value: NameExpression, Targets: [NameExpression] })
        {
            binder.Keywords.Understand(value);
        }

        AssumeCompletion(value);
        foreach (var target in assignment.Targets)
        {
            binder.Targets.Assign(target, value, lastLine: assignment.Span.EndLine);
        }
    }

    private Term Attempted(Expression expression)
    {
        var term = binder.Expressions.Bind(expression);
        var failures = Failures.MissingAttribute | Failures.WrongType | Failures.MissingName | Failures.MissingKey;
        binder.Handlers.Attempt(term, SyntacticNames.IsImport(term) ? failures | Failures.MissingModule : failures);
        return term;
    }

    private void Return(ReturnStatement statement)
    {
        var result = statement.Value is null ? Term.None : Attempted(statement.Value);
        if (result is CallTerm call && statement.Value is CallExpression)
        {
            binder.Open.Effects.NoteCall(statement, call, binder.FlowContext);
        }

        binder.Open.Effects.NoteReturn(binder.FlowContext);
        binder.Open.Returns.Add(new FunctionExit(binder.FlowContext.Guard, result));
        Exit();
    }

    private void Evaluate(ExpressionStatement statement)
    {
        if (Attempted(statement.Value) is not CallTerm call)
        {
            return;
        }

        binder.Open.Effects.NoteCall(statement, call, binder.FlowContext);
        binder.Writes.CallForEffect(call);
        if (NeverReturns(call.Callee))
        {
            Exit();
        }
        else
        {
            AssumeCompletion(call);
        }
    }

    /// <summary>A call such as <c>importorskip(...)</c> or <c>require_numpy()</c> guards what follows it.</summary>
    /// <remarks>
    /// The name only chooses the calls that a summary keeps, for other files to read. A check resolves all the calls
    /// before a finding, whatever their names.
    /// </remarks>
    private void AssumeCompletion(Term term)
    {
        if (term is CallTerm call && SyntacticNames.Last(call.Callee) is { } name && Precondition().IsMatch(name))
        {
            binder.FlowContext = binder.FlowContext.Assuming(new OperationTerm(OperationTerm.Completes, [call]));
        }
    }

    private void Exit() => binder.HasExited = true;

    private bool NeverReturns(Term callee) =>
        KnownFunctions.Has(ImportedNames.Of(callee, binder.Names.Settled), FunctionRole.NeverReturns);

    [GeneratedRegex("skip|require|ensure|version|^_*(check|need|verify|assert_|raise_|fail|abort|fatal|unsupported)")]
    private static partial Regex Precondition();
}
