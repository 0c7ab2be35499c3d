using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The blocks whose author expects a warning, such as <c>with pytest.deprecated_call():</c>.</summary>
internal sealed class ExpectedWarnings(CheckedFile file)
{
    private HashSet<int> Lines => field ??= [.. In(file.Bound.Syntax.Body)];

    public bool Cover(Use use) => Lines.Contains(use.Span.Line);

    private static IEnumerable<int> In(ImmutableArray<Statement> block) => block.SelectMany(In);

    private static IEnumerable<int> In(Statement statement) => statement switch
    {
        WithStatement { Span: var span } with when with.Items.Any(item => Expects(item.Manager)) =>
            Enumerable.Range(span.Line, span.EndLine - span.Line + 1),
        FunctionDefinition function => In(function.Body),
        ClassDefinition type => In(type.Body),
        _ => BoundNames.BlocksOf(statement).SelectMany(In),
    };

    private static bool Expects(Expression manager)
    {
        if (manager is not CallExpression call || SyntacticNames.Dotted(call.Callee) is not { } dotted)
        {
            return false;
        }

        return dotted.Split('.')[^1] is "warns" or "deprecated_call" or "catch_warnings" or "ignore_warnings"
            or "assertWarns" or "assertWarnsRegex" or "assertWarnsMessage";
    }
}
