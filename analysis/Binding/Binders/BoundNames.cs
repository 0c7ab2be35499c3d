using System.Collections.Immutable;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>The names that a block binds in its own scope, found without running through it.</summary>
internal sealed class BoundNames
{
    private readonly HashSet<string> _names = [];

    public static HashSet<string> In(ImmutableArray<Statement> block)
    {
        var found = new BoundNames();
        found.Add(block);
        return found._names;
    }

    public static IEnumerable<Identifier> In(Pattern pattern) => pattern switch
    {
        CapturePattern capture => Captured(capture),
        CompoundPattern compound => compound.Parts.SelectMany(In),
        ClassPattern type => type.Parts.SelectMany(In),
        _ => [],
    };

    /// <summary>The blocks directly inside a statement that belong to the same scope.</summary>
    public static IEnumerable<ImmutableArray<Statement>> BlocksOf(Statement statement) => statement switch
    {
        IfStatement choice => [.. choice.Branches.Select(branch => branch.Body), choice.Else],
        WhileStatement loop => [loop.Body, loop.Else],
        ForStatement loop => [loop.Body, loop.Else],
        WithStatement with => [with.Body],
        TryStatement attempt =>
            [attempt.Body, .. attempt.Handlers.Select(handler => handler.Body), attempt.Else, attempt.Finally],
        MatchStatement match => match.Cases.Select(option => option.Body),
        _ => [],
    };

    private static IEnumerable<Identifier> Captured(CapturePattern capture)
    {
        var inner = capture.Inner is null ? [] : In(capture.Inner);
        return capture.Name is { } name ? inner.Append(name) : inner;
    }

    private void Add(ImmutableArray<Statement> block)
    {
        foreach (var statement in block)
        {
            Add(statement);
            foreach (var inner in BlocksOf(statement))
            {
                Add(inner);
            }
        }
    }

    private void Add(Statement statement)
    {
        switch (statement)
        {
            case Assignment assignment:
                Add(assignment.Targets);
                break;
            case AnnotatedAssignment assignment:
                Add(assignment.Target);
                break;
            case AugmentedAssignment assignment:
                Add(assignment.Target);
                break;
            case ForStatement loop:
                Add(loop.Target);
                break;
            case WithStatement with:
                Add([.. with.Items.Select(item => item.Target).OfType<Expression>()]);
                break;
            case FunctionDefinition function:
                _names.Add(function.Name.Text);
                break;
            case ClassDefinition type:
                _names.Add(type.Name.Text);
                break;
            case ImportStatement import:
                _names.UnionWith(import.Modules.Select(module => (module.Alias ?? module.Path[0]).Text));
                break;
            case FromImportStatement import:
                _names.UnionWith(import.Names.Select(name => (name.Alias ?? name.Name).Text));
                break;
        }
    }

    private void Add(ImmutableArray<Expression> targets)
    {
        foreach (var target in targets)
        {
            Add(target);
        }
    }

    private void Add(Expression target)
    {
        switch (target)
        {
            case NameExpression name:
                _names.Add(name.Name);
                break;
            case StarredExpression starred:
                Add(starred.Value);
                break;
            case CollectionExpression several:
                Add(several.Items);
                break;
        }
    }
}
