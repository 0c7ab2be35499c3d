using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Tests.Types;

public sealed class DeclarationReaderTests
{
    // Each bar with its spaces stands for a tab, and each leading `>` for one of indentation.
    private const string Facts = """
        __all__ | * | all | Box
        __all__ | 3.10- | all | pack
        Box | 3.9- | class | typing:Generic[$T] :Base | T | abc:ABCMeta | typing:final
        Box | -3.8 | class
        >size | * | def | self | int | property
        >size | * | def | self value~int | None | .setter
        >Lid | 3.10- | class
        >>open | * | async | self
        Boxes | * | value |  | list[:Box]
        pack | 3.10- | def | /a b?~int|None *c =d **e~? | None
        pack | 3.10- | def | a~typing:Literal['a b',-1] | str | typing:deprecated('Don%27t, 100%25.')
        LIMIT | * | value | typing:Final | 3
        path | * | value |  | os.path:
        call | * | value | typing:Callable[[$T,bytes],tuple[()]]

        """;

    [Fact]
    public void A_table_lists_what_its_version_has_in_the_declared_order()
    {
        Assert.Equal(["__all__", "Box", "Boxes", "pack", "LIMIT", "path", "call"], Names(10).Keys);
        Assert.False(Names(9).TryGetValue("pack", out _));
        Assert.Equal("[Box]", Show(Names(9)["__all__"].Value));
        Assert.Equal("[Box, pack]", Show(Names(10)["__all__"].Value));
    }

    [Fact]
    public void A_class_has_the_header_and_the_members_of_its_version()
    {
        var (old, box) = (Class(Names(8)["Box"]), Class(Names(10)["Box"]));

        Assert.Empty(old.Bases);
        Assert.Equal(["size"], old.Members.Keys);
        Assert.Equal(["typing.Generic[T]", "crates.Base"], box.Bases.Select(Show));
        Assert.Equal("T", Assert.Single(box.TypeParameters));
        Assert.Equal("abc.ABCMeta", Show(box.Metaclass));
        Assert.Equal(["typing.final"], box.Decorators.Select(Show));
    }

    [Fact]
    public void A_nested_class_knows_its_path_and_owns_its_methods()
    {
        var lid = Class(Class(Names(10)["Box"]).Members["Lid"]);
        var open = Function(lid.Members["open"].Value);

        Assert.Equal("Box.Lid", lid.QualifiedName);
        Assert.Same(lid, open.Owner);
        Assert.True(open.IsAsync);
    }

    [Fact]
    public void Overloads_are_chained_and_each_keeps_its_markers()
    {
        var last = Function(Names(10)["pack"].Value);
        var first = Function(last.Previous);

        Assert.Equal(["typing.overload", "typing.deprecated(Don't, 100%.)"], last.Decorators.Select(Show));
        Assert.Equal("typing.Literal[(a b, -1)]", Show(last.Parameters[0].Annotation));
        Assert.Equal(["typing.overload"], first.Decorators.Select(Show));
        Assert.Null(first.Previous);
    }

    [Fact]
    public void Parameters_keep_their_kinds_defaults_and_annotations()
    {
        var parameters = Function(Function(Names(10)["pack"].Value).Previous).Parameters;

        Assert.Equal(Enum.GetValues<ParameterKind>(), parameters.Select(parameter => parameter.Kind));
        Assert.Equal("b", Assert.Single(parameters, parameter => parameter.Default is not null).Name);
        Assert.Equal(["", "builtins.int | None", "", "", "Unknown"], parameters.Select(p => Show(p.Annotation)));
    }

    [Fact]
    public void A_setter_decorates_with_its_getter_and_is_no_overload()
    {
        var setter = Function(Class(Names(10)["Box"]).Members["size"].Value);

        Assert.Equal(new MemberTerm(setter.Previous!, "setter"), Assert.Single(setter.Decorators));
        Assert.Equal(["builtins.property"], Function(setter.Previous).Decorators.Select(Show));
    }

    [Theory]
    [InlineData("Boxes", "", "builtins.list[crates.Box]")]
    [InlineData("LIMIT", "typing.Final", "3")]
    [InlineData("path", "", "os.path")]
    [InlineData("call", "typing.Callable[([T, builtins.bytes], builtins.tuple[()])]", "Unbound")]
    public void Variables_and_aliases_hold_terms(string name, string annotation, string value) =>
        Assert.Equal((annotation, value), (Show(Names(10)[name].Annotation), Show(Names(10)[name].Value)));

    [Fact]
    public void A_term_that_breaks_off_is_an_error() =>
        Assert.Throws<InvalidDataException>(() => new TermReader("list[int,", "crates").ReadTerm());

    private static FactTable Names(int minor)
    {
        var text = Facts.ReplaceLineEndings("\n").Replace(" | ", "\t").Replace('>', '\t');
        return new FactTable(new FactBlock(text.AsMemory()), "crates", new NuGetVersion(3, minor, 0), owner: null);
    }

    private static ClassDeclaration Class(Declaration name) => Assert.IsType<ClassTerm>(name.Value).Class;

    private static FunctionDeclaration Function(Term? term) => Assert.IsType<FunctionTerm>(term).Function;

    private static string Show(Term? term) => term switch
    {
        AtomTerm atom => atom.Atom.ToString(),
        LiteralTerm literal => literal.Value,
        ModuleTerm module => module.Name,
        TypeVariableTerm variable => variable.Name,
        MemberTerm member => $"{Show(member.Receiver)}.{member.Name}",
        IndexTerm index => $"{Show(index.Receiver)}[{Show(index.Index)}]",
        CallTerm call => $"{Show(call.Callee)}({Show(call.Argument(0))})",
        OperationTerm operation => string.Join($" {operation.Operator} ", operation.Operands.Select(Show)),
        CollectionTerm { Kind: CollectionKind.List } list => $"[{string.Join(", ", list.Items.Select(Show))}]",
        CollectionTerm tuple => $"({string.Join(", ", tuple.Items.Select(Show))})",
        _ => "",
    };
}
