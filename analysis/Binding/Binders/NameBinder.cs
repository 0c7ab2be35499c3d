using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>Python's rules of scope: what a name holds here, and where a binding goes.</summary>
internal sealed partial class NameBinder(Binder binder, ImmutableArray<Comment> comments)
{
    private readonly HashSet<int> _finalLines =
    [
        .. comments
            .Where(comment => comment.Text.Contains("noimport", StringComparison.Ordinal)
                && FinalComment().IsMatch(comment.Text))
            .Select(comment => comment.Span.Line),
    ];

    private readonly Dictionary<string, GlobalTerm> _globals = [];

    public Term Read(string name)
    {
        if (name is "TYPE_CHECKING" or "MYPY")
        {
            return Term.TypeChecking;
        }

        // A class body runs at once, and sees its surroundings as they are. A function runs at some later time.
        var runsNow = true;
        for (var open = binder.Open; open is not null; open = open.Outer)
        {
            if (open.Scope.Class is not null && open != binder.Open)
            {
                continue;
            }

            var held = runsNow ? open.Flow[name] : SeenLater(open, name);
            if (!ReferenceEquals(held, Term.Unbound))
            {
                return held;
            }

            if (open.Locals.Contains(name) && !open.Borrowed.ContainsKey(name))
            {
                return Term.Unknown;
            }

            runsNow &= open.Scope.Function is null;
        }

        if (!_globals.TryGetValue(name, out var global))
        {
            global = new GlobalTerm(name);
            _globals[name] = global;
        }

        return global;
    }

    /// <summary>For a global that a function reads, what the module left in it.</summary>
    public Term Settled(Term term)
    {
        if (term is not GlobalTerm global || binder.Open.Scope.IsModule)
        {
            return term;
        }

        var held = binder.Open.Module.Flow[global.Name];
        return ReferenceEquals(held, Term.Unbound) ? term : held;
    }

    public bool IsFinalByComment(Identifier name, int lastLine) =>
        _finalLines.Contains(name.Span.Line) || _finalLines.Contains(lastLine);

    public void Bind(Identifier name, Term value, BindingKind kind, Term? annotation = null, int lastLine = 0)
    {
        var open = binder.Open;
        var home = open.Borrowed.GetValueOrDefault(name.Text, open);
        var isFinal = IsFinalByComment(name, lastLine);
        binder.Uses?.Add(new NameBinding(name.Span, binder.FlowContext, home.Scope, name.Text, kind, value)
        {
            Annotation = annotation,
            IsFinalByComment = isFinal,
        });

        ScopeBuilder.Merge(
            home.Declarations,
            new Declaration(name.Text, name.Span.Line, value, annotation)
            {
                IsFinalByComment = isFinal,
                IsImport = kind == BindingKind.Import,
            });
        if (home != open)
        {
            AssignLater(home, name.Text, binder.FlowContext.Flagging(value));
        }

        if (kind != BindingKind.BareAnnotation)
        {
            open.Flow[name.Text] = annotation is null ? value : new TypedTerm(annotation, value);
        }
    }

    /// <summary>Follows <c>table[key] = ...</c> or <c>table.update(...)</c>, so a table's keys stay known.</summary>
    public void Extend(string name, Term items)
    {
        var open = binder.Open;
        var held = Read(name);
        if (held is GlobalTerm && open.Module.Declarations.ContainsKey(name))
        {
            AssignLater(open.Module, name, new OperationTerm(OperationTerm.Extended, [Settled(held), items]));
        }
        else if (held is not (ParameterTerm or GlobalTerm or AtomTerm) && open.Declarations.ContainsKey(name))
        {
            open.Flow[name] = new OperationTerm(OperationTerm.Extended, [held, items]);
        }
    }

    /// <summary>Reads <c>global</c> or <c>nonlocal</c>, which leave a name to a scope further out.</summary>
    public void Borrow(ScopeStatement statement)
    {
        var open = binder.Open;
        foreach (var name in statement.Names.Select(name => name.Text))
        {
            var home = open.Outer;
            while (home?.Outer is not null && (statement.IsGlobal || !home.Locals.Contains(name)))
            {
                home = home.Outer;
            }

            if (home is not null)
            {
                open.Borrowed[name] = home;
            }
        }
    }

    private static void AssignLater(ScopeBuilder home, string name, Term value) =>
        home.AssignedLater[name] = Term.Either(home.AssignedLater.GetValueOrDefault(name, Term.Unbound), value);

    /// <summary>What a closure finds in a name of the function around it: anything that the name ever held.</summary>
    private static Term SeenLater(ScopeBuilder open, string name)
    {
        if (open.Scope.IsModule || !open.Declarations.TryGetValue(name, out var declaration))
        {
            return Term.Unbound;
        }

        if (declaration.Annotation is { } annotation)
        {
            return new TypedTerm(annotation, declaration.Value);
        }

        return declaration.Value;
    }

    [GeneratedRegex(@"#\s*type:\s*noimport\s+Final\b")]
    private static partial Regex FinalComment();
}
