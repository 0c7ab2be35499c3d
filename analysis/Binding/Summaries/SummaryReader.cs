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
        var tag = (SummaryTag)Number();
        if (tag is SummaryTag.Null or SummaryTag.Again)
        {
            return tag == SummaryTag.Null ? null : _terms[Number()];
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        Term term = tag switch
        {
            SummaryTag.Literal => new LiteralTerm((LiteralKind)Number(), Text()),
            SummaryTag.Global => new GlobalTerm(Text()),
            SummaryTag.Module => new ModuleTerm(Number(), Text()),
            SummaryTag.Member => new MemberTerm(Term(), Text(), input.ReadBoolean()),
            SummaryTag.Call => new CallTerm(Term(), Each(static reader => reader.Argument())),
            SummaryTag.Index => new IndexTerm(Term(), Term()),
            SummaryTag.Collection => new CollectionTerm((CollectionKind)Number(), Terms(), input.ReadBoolean()),
            SummaryTag.Operation => new OperationTerm(Text(), Terms()),
            SummaryTag.Protocol => new ProtocolTerm((Protocol)Number(), Term()),
            SummaryTag.Choice => new ChoiceTerm(Term(), Term(), Term()),
            SummaryTag.Typed => new TypedTerm(Term(), OptionalTerm()),
            SummaryTag.Parameter => new ParameterTerm(Function(), Number()),
            SummaryTag.Super => new SuperTerm(Class(), Term()),
            SummaryTag.Function => new FunctionTerm(Function()),
            SummaryTag.Class => new ClassTerm(Class()),
            SummaryTag.TypeVariable => new TypeVariableTerm(Text()),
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

    private ImmutableArray<FunctionExit> Outcomes() => Each(static reader => new FunctionExit(reader.Term(), reader.Term()));

    private ImmutableArray<DynamicWrite> Writes() =>
        Each(static reader => new DynamicWrite((DynamicWriteKind)reader.Number(), reader.Term()));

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
