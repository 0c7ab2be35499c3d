using System.Collections.Immutable;
using Block = System.Collections.Immutable.ImmutableArray<Floorwalker.Analysis.Syntax.Statement>;

namespace Floorwalker.Analysis.Syntax;

/// <summary>A statement. A compound one spans its whole body, and a definition starts at its first decorator.</summary>
internal abstract record Statement(Span Span) : Node(Span);

internal sealed record ExpressionStatement(Span Span, Expression Value) : Statement(Span);

/// <param name="Targets">Several for <c>a = b = value</c>.</param>
internal sealed record Assignment(Span Span, ImmutableArray<Expression> Targets, Expression Value) : Statement(Span);

internal sealed record AnnotatedAssignment(Span Span, Expression Target, Expression Annotation, Expression? Value)
    : Statement(Span);

/// <param name="Operator">Without its <c>=</c>.</param>
internal sealed record AugmentedAssignment(Span Span, Expression Target, Identifier Operator, Expression Value)
    : Statement(Span);

internal sealed record TypeAliasStatement(
    Span Span, Identifier Name, ImmutableArray<TypeParameter> TypeParameters, Expression Value) : Statement(Span);

internal sealed record TypeParameter(Identifier Name, Expression? Bound, Expression? Default);

internal sealed record DeleteStatement(Span Span, ImmutableArray<Expression> Targets) : Statement(Span);

internal sealed record ReturnStatement(Span Span, Expression? Value) : Statement(Span);

internal sealed record RaiseStatement(Span Span, Expression? Error, Expression? Cause) : Statement(Span);

internal sealed record AssertStatement(Span Span, Expression Test, Expression? Message) : Statement(Span);

internal sealed record PassStatement(Span Span) : Statement(Span);

internal sealed record BreakStatement(Span Span) : Statement(Span);

internal sealed record ContinueStatement(Span Span) : Statement(Span);

/// <summary><c>global</c> or <c>nonlocal</c>.</summary>
internal sealed record ScopeStatement(Span Span, bool IsGlobal, ImmutableArray<Identifier> Names) : Statement(Span);

internal sealed record ImportStatement(Span Span, ImmutableArray<ImportedModule> Modules, bool IsLazy)
    : Statement(Span);

internal sealed record ImportedModule(ImmutableArray<Identifier> Path, Identifier? Alias);

/// <param name="Level">The number of leading dots.</param>
/// <param name="Names">Empty for <c>import *</c>.</param>
internal sealed record FromImportStatement(
    Span Span, int Level, ImmutableArray<Identifier> Path, ImmutableArray<ImportedName> Names, bool IsLazy)
    : Statement(Span);

internal sealed record ImportedName(Identifier Name, Identifier? Alias);

/// <param name="Branches">The <c>if</c>, then each <c>elif</c>.</param>
internal sealed record IfStatement(Span Span, ImmutableArray<Branch> Branches, Block Else) : Statement(Span);

internal sealed record Branch(Expression Test, Block Body);

internal sealed record WhileStatement(Span Span, Expression Test, Block Body, Block Else) : Statement(Span);

internal sealed record ForStatement(
    Span Span, Expression Target, Expression Source, Block Body, Block Else, bool IsAsync) : Statement(Span);

internal sealed record WithStatement(Span Span, ImmutableArray<WithItem> Items, Block Body, bool IsAsync)
    : Statement(Span);

internal sealed record WithItem(Expression Manager, Expression? Target);

/// <param name="IsStar">The handlers are <c>except*</c>.</param>
internal sealed record TryStatement(
    Span Span, Block Body, ImmutableArray<Handler> Handlers, Block Else, Block Finally, bool IsStar) : Statement(Span);

/// <param name="Type">Null for a bare <c>except</c>; a tuple for several, with or without parentheses.</param>
internal sealed record Handler(Span Span, Expression? Type, Identifier? Name, Block Body);

internal sealed record MatchStatement(Span Span, Expression Subject, ImmutableArray<MatchCase> Cases) : Statement(Span);

internal sealed record MatchCase(Pattern Pattern, Expression? Guard, Block Body);

internal sealed record FunctionDefinition(
    Span Span,
    ImmutableArray<Expression> Decorators,
    Identifier Name,
    ImmutableArray<TypeParameter> TypeParameters,
    ImmutableArray<Parameter> Parameters,
    Expression? Returns,
    Block Body,
    bool IsAsync) : Statement(Span);

/// <param name="Arguments">The bases, and keywords such as <c>metaclass=</c>.</param>
internal sealed record ClassDefinition(
    Span Span,
    ImmutableArray<Expression> Decorators,
    Identifier Name,
    ImmutableArray<TypeParameter> TypeParameters,
    ImmutableArray<Argument> Arguments,
    Block Body) : Statement(Span);
