using System.Collections.Immutable;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>One thing that a file does, and the place where it does it. Rules read nothing else of the file.</summary>
internal abstract record Use(Span Span, FlowContext FlowContext);

/// <summary>A module that an import loads: each of <c>a</c>, <c>a.b</c> and <c>a.b.c</c> is one.</summary>
internal sealed record ModuleUse(Span Span, FlowContext FlowContext, ModuleTerm Module) : Use(Span, FlowContext);

internal enum Access { Read, Import, Write, Delete }

/// <summary>An attribute, or a name after <c>from module import</c>. <c>a.b += 1</c> is a read and a write.</summary>
/// <param name="Call">The call of which it is the callee.</param>
/// <param name="Written">What a write declares, as in <c>self.size: Final = 1</c>; null for <c>+=</c>.</param>
internal sealed record MemberUse(
    Span Span,
    FlowContext FlowContext,
    MemberTerm Member,
    Access Access,
    CallTerm? Call = null,
    Declaration? Written = null)
    : Use(Span, FlowContext);

/// <summary>A bare name that is read.</summary>
/// <param name="Call">The call of which it is the callee.</param>
internal sealed record NameUse(Span Span, FlowContext FlowContext, string Name, Term Value, CallTerm? Call)
    : Use(Span, FlowContext);

/// <param name="Span">Of the last name in the callee.</param>
internal sealed record CallUse(Span Span, FlowContext FlowContext, CallTerm Call) : Use(Span, FlowContext);

internal sealed record KeywordUse(Span Span, FlowContext FlowContext, CallTerm Call, string Keyword)
    : Use(Span, FlowContext);

/// <summary>An arithmetic, bitwise, unary or comparing operator. An augmented one ends in <c>=</c>.</summary>
internal sealed record OperatorUse(Span Span, FlowContext FlowContext, OperationTerm Operation)
    : Use(Span, FlowContext);

internal sealed record IndexUse(Span Span, FlowContext FlowContext, IndexTerm Index, Access Access)
    : Use(Span, FlowContext);

/// <summary>Items that are put into an attribute, as by <c>self.parts.append(part)</c>.</summary>
/// <param name="Items">A collection of them.</param>
internal sealed record InsertionUse(Span Span, FlowContext FlowContext, MemberTerm Collection, Term Items)
    : Use(Span, FlowContext);

/// <summary>One context manager of a <c>with</c> statement.</summary>
internal sealed record WithUse(Span Span, FlowContext FlowContext, ProtocolTerm Entry) : Use(Span, FlowContext);

/// <summary>The test of an <c>if</c>, a conditional expression or an <c>assert</c>.</summary>
internal sealed record TestUse(Span Span, FlowContext FlowContext, Term Test) : Use(Span, FlowContext);

internal enum AnnotationPlace { Variable, Parameter, Return }

/// <summary>A whole annotation; the names in it are uses of their own.</summary>
internal sealed record AnnotationUse(Span Span, FlowContext FlowContext, Term Annotation, AnnotationPlace Place)
    : Use(Span, FlowContext);

/// <param name="Span">Of its name.</param>
/// <param name="BaseSpans">One for each of the declaration's bases.</param>
internal sealed record ClassUse(
    Span Span, FlowContext FlowContext, ClassDeclaration Class, ImmutableArray<Span> BaseSpans)
    : Use(Span, FlowContext);

/// <param name="Span">Of its name.</param>
internal sealed record FunctionUse(Span Span, FlowContext FlowContext, FunctionDeclaration Function)
    : Use(Span, FlowContext);

internal enum BindingKind { Assignment, Augmented, Import, Definition, Deletion, BareAnnotation }

/// <summary>A name that is bound, annotated or deleted, in any of the ways that Python has.</summary>
/// <param name="Home">The scope that owns the name, which <c>global</c> and <c>nonlocal</c> change.</param>
internal sealed record NameBinding(
    Span Span, FlowContext FlowContext, Scope Home, string Name, BindingKind Kind, Term Value)
    : Use(Span, FlowContext)
{
    public Term? Annotation { get; init; }

    public bool IsFinalByComment { get; init; }
}
