using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Types;

/// <summary>Makes of one name's facts what the binder would make of its stub.</summary>
internal sealed class DeclarationReader(string module, NuGetVersion python, ClassDeclaration? owner)
{
    private const string Setter = ".setter";

    private static readonly Term Overload = new MemberTerm(new ModuleTerm(0, "typing"), "overload");

    public Declaration Read(string name, FactBlock block)
    {
        var lines = block.Lines(python, out var members);
        var first = lines[0];
        return first.Kind switch
        {
            "value" => new Declaration(name, 0, Optional(first[1]) ?? Term.Unbound, Optional(first[0])),
            "class" => new Declaration(name, 0, Class(name, first, members)),
            "def" or "async" => new Declaration(name, 0, Function(name, lines)),
            "all" => new Declaration(name, 0, Strings(lines)),
            _ => throw new InvalidDataException($"{module}.{name} is a fact of the unknown kind '{first.Kind}'."),
        };
    }

    private static CollectionTerm Strings(List<FactLine> lines) => new(
        CollectionKind.List,
        [.. lines.SelectMany(line => Words(line[0])).Select(name => new LiteralTerm(LiteralKind.String, name))]);

    private static string[] Words(string field) => field.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static bool IsSetter(FactLine line) => line[2].EndsWith(Setter, StringComparison.Ordinal);

    private ClassTerm Class(string name, FactLine line, FactBlock members)
    {
        var declaration = new ClassDeclaration(owner is null ? name : $"{owner.QualifiedName}.{name}", 0)
        {
            Bases = Terms(line[0]),
            TypeParameters = [.. Words(line[1])],
            Metaclass = Optional(line[2]),
            Decorators = Terms(line[3]),
        };
        declaration.Members = new FactTable(members, module, python, declaration);
        return new ClassTerm(declaration);
    }

    private Term Function(string name, List<FactLine> lines)
    {
        var isOverloaded = lines.Count > 1 && !lines.Exists(IsSetter);
        Term? previous = null;
        foreach (var line in lines)
        {
            var decorators = IsSetter(line)
                ? Terms(line[2][..^Setter.Length]).Add(new MemberTerm(previous!, "setter"))
                : Terms(line[2]);
            previous = new FunctionTerm(new FunctionDeclaration(name, 0)
            {
                Owner = owner,
                IsAsync = line.Kind == "async",
                Parameters = new TermReader(line[0], module).ReadParameters(),
                Returns = Optional(line[1]),
                Decorators = isOverloaded ? decorators.Insert(0, Overload) : decorators,
                Previous = previous,
            });
        }

        return previous!;
    }

    private Term? Optional(string field) => field.Length == 0 ? null : new TermReader(field, module).ReadTerm();

    private ImmutableArray<Term> Terms(string field) => new TermReader(field, module).ReadTerms();
}
