using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>Reads what <see cref="SummaryWriter"/> stored, in the same order.</summary>
internal sealed class SummaryReader(BinaryReader input)
{
    private readonly List<string> _strings = [];
    private readonly List<Term> _terms = [.. StoredSummary.Constants];
    private readonly List<object> _declarations = [];

    public ModuleSummary Read()
    {
        var summary = new ModuleSummary(Table(), input.ReadBoolean())
        {
            StarImports = Each(static reader => (ModuleTerm)reader.Term()),
            Writes = Writes(),
            Patches = Texts().ToHashSet(),
        };
        for (var next = 0; next < _declarations.Count; next++)
        {
            if (_declarations[next] is FunctionDeclaration function)
            {
                Fill(function);
            }
            else
            {
                Fill((ClassDeclaration)_declarations[next]);
            }
        }

        return summary;
    }

    private void Fill(FunctionDeclaration function)
    {
        function.Owner = input.ReadBoolean() ? Class() : null;
        function.IsAsync = input.ReadBoolean();
        function.Decorators = Terms();
        function.Parameters = Each(static reader => new ParameterDeclaration(
            reader.Text(), (ParameterKind)reader.Number(), reader.OptionalTerm(), reader.OptionalTerm()));
        function.Returns = OptionalTerm();
        function.Previous = OptionalTerm();
        function.Body = new FunctionBody
        {
            Outcomes = Outcomes(),
            IsGenerator = input.ReadBoolean(),
            IsPlain = input.ReadBoolean(),
            Forwards = Outcomes(),
            Keywords = Texts(),
            Writes = Writes(),
        };
    }

    private void Fill(ClassDeclaration type)
    {
        type.Decorators = Terms();
        type.Bases = Terms();
        type.Metaclass = OptionalTerm();
        type.TypeParameters = Texts();
        type.Members = Table();
        type.Attributes = Table();
        type.Writes = Writes();
    }

    private Term Term() => OptionalTerm() ?? throw new FormatException("A term is missing.");

    private Term? OptionalTerm()
    {
        var tag = (Tag)Number();
        if (tag is Tag.Null or Tag.Again)
        {
            return tag == Tag.Null ? null : _terms[Number()];
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        Term term = tag switch
        {
            Tag.Literal => new LiteralTerm((LiteralKind)Number(), Text()),
            Tag.Global => new GlobalTerm(Text()),
            Tag.Module => new ModuleTerm(Number(), Text()),
            Tag.Member => new MemberTerm(Term(), Text(), input.ReadBoolean()),
            Tag.Call => new CallTerm(Term(), Each(static reader => reader.Argument())),
            Tag.Index => new IndexTerm(Term(), Term()),
            Tag.Collection => new CollectionTerm((CollectionKind)Number(), Terms(), input.ReadBoolean()),
            Tag.Operation => new OperationTerm(Text(), Terms()),
            Tag.Protocol => new ProtocolTerm((Protocol)Number(), Term()),
            Tag.Choice => new ChoiceTerm(Term(), Term(), Term()),
            Tag.Typed => new TypedTerm(Term(), OptionalTerm()),
            Tag.Parameter => new ParameterTerm(Function(), Number()),
            Tag.Super => new SuperTerm(Class(), Term()),
            Tag.Function => new FunctionTerm(Function()),
            Tag.Class => new ClassTerm(Class()),
            Tag.TypeVariable => new TypeVariableTerm(Text()),
            _ => throw new FormatException($"There is no kind of term {tag}."),
        };
        _terms.Add(term);
        return term;
    }

    private ArgumentTerm Argument()
    {
        var kind = (ArgumentKind)Number();
        var keyword = Text();
        return new ArgumentTerm(kind, keyword.Length > 0 ? keyword : null, Term());
    }

    private Dictionary<string, Declaration> Table()
    {
        var count = Number();
        var table = new Dictionary<string, Declaration>(count);
        for (; count > 0; count--)
        {
            var declaration = new Declaration(Text(), Number(), Term(), OptionalTerm())
            {
                IsFinalByComment = input.ReadBoolean(),
            };
            table[declaration.Name] = declaration;
        }

        return table;
    }

    private FunctionDeclaration Function() => (FunctionDeclaration)Shared(
        _declarations, static reader => new FunctionDeclaration(reader.Text(), reader.Number()));

    private ClassDeclaration Class() =>
        (ClassDeclaration)Shared(_declarations, static reader => new ClassDeclaration(reader.Text(), reader.Number()));

    private string Text() => Shared(_strings, static reader => reader.Spelt());

    private string Spelt() => input.ReadString();

    private T Shared<T>(List<T> known, Func<SummaryReader, T> readNew)
    {
        var number = Number();
        if (number == known.Count)
        {
            known.Add(readNew(this));
        }

        return known[number];
    }

    private int Number() => input.Read7BitEncodedInt();

    private ImmutableArray<Term> Terms() => Each(static reader => reader.Term());

    private ImmutableArray<string> Texts() => Each(static reader => reader.Text());

    private ImmutableArray<Outcome> Outcomes() => Each(static reader => new Outcome(reader.Term(), reader.Term()));

    private ImmutableArray<Write> Writes() =>
        Each(static reader => new Write((WriteKind)reader.Number(), reader.Term()));

    private ImmutableArray<T> Each<T>(Func<SummaryReader, T> read)
    {
        var items = Number() is > 0 and var count ? new T[count] : [];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = read(this);
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(items);
    }
}
