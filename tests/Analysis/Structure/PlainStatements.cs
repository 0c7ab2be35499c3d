using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Floorwalker.Analysis.Tests.Structure;

/// <summary>Finds the statements that a reader would have to solve.</summary>
internal static class PlainStatements
{
    private const int WidestLine = 120;
    private const int LongestFile = 400;

    public static IEnumerable<string> FaultsIn(CSharpFile file)
    {
        var lines = file.Root.SyntaxTree.GetText().Lines;
        if (lines.Count > LongestFile)
        {
            yield return $"{file.Path}: more than {LongestFile} lines";
        }

        foreach (var line in lines.Where(line => line.Span.Length > WidestLine))
        {
            yield return $"{file.Path}:{line.LineNumber + 1}: wider than {WidestLine} columns";
        }

        foreach (var node in file.Root.DescendantNodes())
        {
            if (FaultOf(node) is { } fault)
            {
                yield return $"{file.PlaceOf(node)}: {fault}";
            }
        }
    }

    private static string? FaultOf(SyntaxNode node) => node switch
    {
        ConditionalExpressionSyntax choice when IsChained(choice) => "a chained conditional expression",
        BinaryExpressionSyntax binary when IsMixed(binary) => "&& and || without brackets",
        BinaryExpressionSyntax binary when IsBareDepthLimit(binary) => "a depth limit without a name",
        _ when ConditionOf(node) is { } condition && HasEffect(condition) => "a side effect in a condition",
        _ => null,
    };

    private static bool IsChained(ConditionalExpressionSyntax choice) =>
        choice.ChildNodes().Any(part => Unbracketed(part) is ConditionalExpressionSyntax);

    private static SyntaxNode Unbracketed(SyntaxNode node) =>
        node is ParenthesizedExpressionSyntax bracketed ? Unbracketed(bracketed.Expression) : node;

    private static bool IsMixed(BinaryExpressionSyntax binary) =>
        binary.IsKind(SyntaxKind.LogicalAndExpression) && binary.Parent.IsKind(SyntaxKind.LogicalOrExpression);

    private static bool IsBareDepthLimit(BinaryExpressionSyntax binary) =>
        binary.OperatorToken.Text is "<" or "<=" or ">" or ">=" or "=="
        && binary.Left.ToString().EndsWith("depth", StringComparison.OrdinalIgnoreCase)
        && binary.Right is LiteralExpressionSyntax { Token.Value: int and > 1 };

    private static ExpressionSyntax? ConditionOf(SyntaxNode node) => node switch
    {
        IfStatementSyntax statement => statement.Condition,
        WhileStatementSyntax loop => loop.Condition,
        DoStatementSyntax loop => loop.Condition,
        ForStatementSyntax loop => loop.Condition,
        ConditionalExpressionSyntax choice => choice.Condition,
        WhenClauseSyntax clause => clause.Condition,
        _ => null,
    };

    private static bool HasEffect(ExpressionSyntax condition) => condition
        .DescendantNodesAndSelf(node => node is not AnonymousFunctionExpressionSyntax)
        .Any(node => IsAssignment(node) || IsStep(node));

    /// <summary>The <c>=</c> of an initializer or a <c>with</c> changes nothing that exists.</summary>
    private static bool IsAssignment(SyntaxNode node) =>
        node is AssignmentExpressionSyntax { Parent: not InitializerExpressionSyntax };

    private static bool IsStep(SyntaxNode node) => node.Kind()
        is SyntaxKind.PreIncrementExpression or SyntaxKind.PostIncrementExpression
        or SyntaxKind.PreDecrementExpression or SyntaxKind.PostDecrementExpression;
}
