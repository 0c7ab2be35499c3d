using System.Collections.Immutable;
using Antlr4.Runtime;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax.Generated;
using Floorwalker.Analysis.Syntax.Tokens;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Syntax;

/// <summary>Collects a file's dated syntax while it is parsed, which is when its parentheses are still known.</summary>
internal sealed class SyntaxDates(MemoryMeter meter)
{
    private readonly List<DatedSyntax> _found = [];

    /// <summary>In the order of the source.</summary>
    public ImmutableArray<DatedSyntax> Found
    {
        get
        {
            _found.Sort(static (a, b) => a.Span.Line != b.Span.Line
                ? a.Span.Line - b.Span.Line
                : a.Span.Column - b.Span.Column);
            return [.. _found];
        }
    }

    public void Add(Construct construct, Span? span)
    {
        if (span is { } at)
        {
            meter.Add(TokenCost.DatedSyntax);
            _found.Add(new DatedSyntax(construct.Name, new NuGetVersion(3, construct.Minor, 0), at));
        }
    }

    public void ReturnedValue(Expression value, bool isBareTuple) =>
        Add(Construct.StarInReturn, Star(value, isBareTuple));

    public void LoopSource(Expression value, bool isBareTuple) => Add(Construct.StarInFor, Star(value, isBareTuple));

    public void AugmentedValue(Expression value, bool isBareTuple) =>
        Add(Construct.StarInAugmented, Star(value, isBareTuple));

    public void AnnotatedValue(Expression value, bool isBareTuple, IToken first)
    {
        if (isBareTuple || first.Type == PythonGrammar.YIELD)
        {
            Add(Construct.BareAnnotatedValue, value.Span);
        }
    }

    public void Index(Expression item, bool isBareWalrus)
    {
        if (isBareWalrus || item is StarredExpression)
        {
            Add(isBareWalrus ? Construct.WalrusInIndex : Construct.StarInIndex, item.Span);
        }
    }

    public Expression Decorator(Expression decorator, IToken first)
    {
        var name = decorator is CallExpression call ? call.Callee : decorator;
        while (name is AttributeExpression attribute)
        {
            name = attribute.Receiver;
        }

        if (name is not NameExpression || first.Type != PythonGrammar.NAME)
        {
            Add(Construct.RelaxedDecorator, decorator.Span);
        }

        return decorator;
    }

    public Expression BareExceptions(CollectionExpression types)
    {
        // `except OSError, error:` is Python 2, which no newer floor would mend.
        if (types.Items is not [_, NameExpression { Name: [>= 'a' and <= 'z' or '_', ..] }])
        {
            Add(Construct.BareExceptions, types.Span);
        }

        return types;
    }

    public void FinallyBlock(ImmutableArray<Statement> block)
    {
        // A loop's body owns its `continue`, and an inner `finally` has been here already.
        foreach (var statement in block)
        {
            switch (statement)
            {
                case ContinueStatement:
                    Add(Construct.ContinueInFinally, statement.Span);
                    break;
                case IfStatement choice:
                    foreach (var branch in choice.Branches)
                    {
                        FinallyBlock(branch.Body);
                    }

                    FinallyBlock(choice.Else);
                    break;
                case TryStatement attempt:
                    FinallyBlock(attempt.Body);
                    foreach (var handler in attempt.Handlers)
                    {
                        FinallyBlock(handler.Body);
                    }

                    FinallyBlock(attempt.Else);
                    break;
                case WithStatement with:
                    FinallyBlock(with.Body);
                    break;
                case ForStatement loop:
                    FinallyBlock(loop.Else);
                    break;
                case WhileStatement loop:
                    FinallyBlock(loop.Else);
                    break;
            }
        }
    }

    private static Span? Star(Expression value, bool isBareTuple) => isBareTuple
        ? ((CollectionExpression)value).Items.FirstOrDefault(item => item is StarredExpression)?.Span
        : null;
}
