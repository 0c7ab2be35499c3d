using System.Collections.Immutable;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>One <c>def</c> or lambda. Its terms point back at it, so it is filled in after it is made.</summary>
internal sealed class FunctionDeclaration(string name, int line)
{
    public string Name { get; } = name;

    public int Line { get; } = line;

    /// <summary>The class in whose body it stands.</summary>
    public ClassDeclaration? Owner { get; set; }

    public bool IsAsync { get; set; }

    public ImmutableArray<Term> Decorators { get; set; } = [];

    public ImmutableArray<ParameterDeclaration> Parameters { get; set; } = [];

    /// <summary>The return annotation.</summary>
    public Term? Returns { get; set; }

    /// <summary>The decorated definition that its name held before: an overload, or a property's getter.</summary>
    public Term? Previous { get; set; }

    public FunctionBody Body { get; set; } = FunctionBody.Unseen;

    /// <summary>For a private function of a file that is being checked, the file's calls of it. Never stored.</summary>
    public ImmutableStack<CallTerm> Calls { get; set; } = [];
}

/// <param name="Default">Null when there is none.</param>
internal sealed record ParameterDeclaration(string Name, ParameterKind Kind, Term? Annotation, Term? Default);

/// <summary>What callers can learn from a function's body.</summary>
internal sealed record FunctionBody
{
    /// <summary>The body of a function whose source is not at hand.</summary>
    public static readonly FunctionBody Unseen = new();

    /// <summary>Each of its returns, the implicit last one included; for a generator, each yield.</summary>
    public ImmutableArray<FunctionExit> Exits { get; init; } = [];

    public bool IsGenerator { get; init; }

    /// <summary>It does nothing but return, define functions and set dunder attributes.</summary>
    public bool IsPlain { get; init; }

    /// <summary>The calls that get its <c>**kwargs</c>; empty when it does anything less clear with them.</summary>
    public ImmutableArray<FunctionExit> Forwards { get; init; } = [];

    /// <summary>The keywords that it, or a function inside it, reads out of a <c>**kwargs</c> by name.</summary>
    public ImmutableArray<string> Keywords { get; init; } = [];

    /// <summary>The attributes that it, or a function inside it, sets on things other than <c>self</c>.</summary>
    public ImmutableArray<DynamicWrite> Writes { get; init; } = [];

    /// <summary>What it raises, and its calls that may warn or never return.</summary>
    public ImmutableArray<Effect> Effects { get; init; } = [];
}

/// <summary>A value that leaves a function: one that it returns or yields, or a call that gets its keywords.</summary>
/// <param name="Guard">What holds when the function gets this far.</param>
internal sealed record FunctionExit(Term Guard, Term Value);
