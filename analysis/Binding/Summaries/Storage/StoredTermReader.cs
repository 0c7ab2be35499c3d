using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>Reads what <see cref="StoredTermWriter"/> wrote, field by field in the same order.</summary>
internal sealed class StoredTermReader(SummaryInput input)
{
    private readonly List<Term> _terms = [.. StoredTermWriter.Singletons];
    private readonly List<object> _definitions = [];

    /// <summary>The functions and classes that have been named, and whose contents are still to be read.</summary>
    public Queue<object> Pending { get; } = [];

    public Term Read() => ReadOptional() ?? throw new FormatException("A term is missing.");

    public Term? ReadOptional()
    {
        var tag = (TermTag)input.ReadNumber();
        if (tag == TermTag.Null)
        {
            return null;
        }

        if (tag == TermTag.BackReference)
        {
            return _terms[input.ReadNumber()];
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        var term = ReadNew(tag);
        _terms.Add(term);
        return term;
    }

    public ImmutableArray<Term> ReadList() => input.ReadList(this, static terms => terms.Read());

    public ClassDeclaration ReadClass() =>
        ReadDefinition(static (name, line) => new ClassDeclaration(name, line));

    private FunctionDeclaration ReadFunction() =>
        ReadDefinition(static (name, line) => new FunctionDeclaration(name, line));

    private T ReadDefinition<T>(Func<string, int, T> create)
        where T : class
    {
        var number = input.ReadNumber();
        if (number == _definitions.Count)
        {
            var definition = create(input.ReadText(), input.ReadNumber());
            _definitions.Add(definition);
            Pending.Enqueue(definition);
        }

        return (T)_definitions[number];
    }

    private Term ReadNew(TermTag tag) => tag switch
    {
        TermTag.Literal => new LiteralTerm((LiteralKind)input.ReadNumber(), input.ReadText()),
        TermTag.Global => new GlobalTerm(input.ReadText()),
        TermTag.Module => new ModuleTerm(Level: input.ReadNumber(), input.ReadText()),
        TermTag.Member => new MemberTerm(Receiver: Read(), input.ReadText(), IsImport: input.ReadFlag()),
        TermTag.Call => new CallTerm(Callee: Read(), ReadArguments()),
        TermTag.Index => new IndexTerm(Receiver: Read(), Index: Read()),
        TermTag.Collection => new CollectionTerm((CollectionKind)input.ReadNumber(), ReadList(), input.ReadFlag()),
        TermTag.Operation => new OperationTerm(input.ReadText(), ReadList()),
        TermTag.Protocol => new ProtocolTerm((Protocol)input.ReadNumber(), Read()),
        TermTag.Choice => new ChoiceTerm(Test: Read(), Then: Read(), Else: Read()),
        TermTag.Typed => new TypedTerm(Annotation: Read(), Assigned: ReadOptional()),
        TermTag.Parameter => new ParameterTerm(ReadFunction(), input.ReadNumber()),
        TermTag.Super => new SuperTerm(ReadClass(), Self: Read()),
        TermTag.Function => new FunctionTerm(ReadFunction()),
        TermTag.Class => new ClassTerm(ReadClass()),
        TermTag.TypeVariable => new TypeVariableTerm(input.ReadText()),
        _ => throw new FormatException($"There is no kind of term {tag}."),
    };

    private ImmutableArray<ArgumentTerm> ReadArguments() => input.ReadList(this, static terms => terms.ReadArgument());

    private ArgumentTerm ReadArgument()
    {
        var kind = (ArgumentKind)input.ReadNumber();
        var keyword = input.ReadOptionalText();
        return new ArgumentTerm(kind, keyword, Read());
    }
}
