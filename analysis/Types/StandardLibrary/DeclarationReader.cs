using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Types;

/// <summary>Turns one name's facts into the declaration that the binder would make of its stub.</summary>
internal sealed class DeclarationReader(string module, NuGetVersion python, ClassDeclaration? owner)
{
    private const string SetterSuffix = ".setter";

    /// <summary>Facts have no source, and so no line numbers.</summary>
    private const int NoLine = 0;

    private static readonly Term Overload = new MemberTerm(new ModuleTerm(0, "typing"), "overload");

    public Declaration Read(string name, FactBlock block)
    {
        var lines = block.Lines(python, out var members);
        var first = lines[0];
        if (first.Kind == "value")
        {
            var assigned = OptionalTerm(first.Assigned) ?? Term.Unbound;
            return new Declaration(name, NoLine, assigned, OptionalTerm(first.Annotation));
        }

        var value = first.Kind switch
        {
            "class" => ReadClass(name, first, members),
            "def" or "async" => ReadFunction(name, lines),
            "all" => ReadExports(lines),
            _ => throw new InvalidDataException($"{module}.{name} is a fact of the unknown kind '{first.Kind}'."),
        };
        return new Declaration(name, NoLine, value);
    }

    private static CollectionTerm ReadExports(List<FactLine> lines)
    {
        var names = lines.SelectMany(line => Words(line.ExportedNames));
        return new CollectionTerm(CollectionKind.List, [.. names.Select(Term.Text)]);
    }

    private static string[] Words(string field) => field.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static bool IsSetter(FactLine line) =>
        line.FunctionDecorators.EndsWith(SetterSuffix, StringComparison.Ordinal);

    private ClassTerm ReadClass(string name, FactLine line, FactBlock members)
    {
        var qualifiedName = owner is null ? name : $"{owner.QualifiedName}.{name}";
        var declaration = new ClassDeclaration(qualifiedName, NoLine)
        {
            Bases = Terms(line.Bases),
            TypeParameters = [.. Words(line.TypeParameters)],
            Metaclass = OptionalTerm(line.Metaclass),
            Decorators = Terms(line.ClassDecorators),
        };
        declaration.Members = new FactTable(members, module, python, declaration);
        return new ClassTerm(declaration);
    }

    /// <summary>
    /// Several lines are overloads, or a property's getter and setter. Each points at the one before.
    /// </summary>
    private Term ReadFunction(string name, List<FactLine> lines)
    {
        var isOverloaded = lines.Count > 1 && !lines.Exists(IsSetter);
        Term? previous = null;
        foreach (var line in lines)
        {
            var decorators = ReadDecorators(line, previous);
            previous = new FunctionTerm(new FunctionDeclaration(name, NoLine)
            {
                Owner = owner,
                IsAsync = line.Kind == "async",
                Parameters = new TermReader(line.Parameters, module).ReadParameters(),
                Returns = OptionalTerm(line.Returns),
                Decorators = isOverloaded ? decorators.Insert(0, Overload) : decorators,
                Previous = previous,
            });
        }

        return previous!;
    }

    private ImmutableArray<Term> ReadDecorators(FactLine line, Term? getter)
    {
        if (!IsSetter(line))
        {
            return Terms(line.FunctionDecorators);
        }

        var others = Terms(line.FunctionDecorators[..^SetterSuffix.Length]);
        return others.Add(new MemberTerm(getter!, "setter"));
    }

    private Term? OptionalTerm(string field) => field.Length == 0 ? null : new TermReader(field, module).ReadTerm();

    private ImmutableArray<Term> Terms(string field) => new TermReader(field, module).ReadTerms();
}
