using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>Reads one field of a fact, in the notation that docs/standard-library.md describes.</summary>
internal sealed class TermReader(string text, string module)
{
    private static readonly Term Ellipsis = new LiteralTerm(LiteralKind.Ellipsis, "...");
    private static readonly Term Builtins = new ModuleTerm(0, "builtins");

    private int _position;

    public ImmutableArray<Term> ReadTerms()
    {
        var terms = ImmutableArray.CreateBuilder<Term>();
        for (; _position < text.Length; Skip(" "))
        {
            terms.Add(ReadTerm());
        }

        return terms.ToImmutable();
    }

    public ImmutableArray<ParameterDeclaration> ReadParameters()
    {
        var parameters = ImmutableArray.CreateBuilder<ParameterDeclaration>();
        for (; _position < text.Length; Skip(" "))
        {
            var kind = Skip("/") ? ParameterKind.PositionalOnly
                : Skip("=") ? ParameterKind.KeywordOnly
                : Skip("**") ? ParameterKind.DoubleStar
                : Skip("*") ? ParameterKind.Star
                : ParameterKind.Ordinary;
            var name = ReadWord();
            var fallback = Skip("?") ? Ellipsis : null;
            parameters.Add(new ParameterDeclaration(name, kind, Skip("~") ? ReadTerm() : null, fallback));
        }

        return parameters.ToImmutable();
    }

    public Term ReadTerm()
    {
        var term = ReadOperand();
        while (Skip("|"))
        {
            term = new OperationTerm("|", [term, ReadOperand()]);
        }

        return term;
    }

    private static Term Members(Term receiver, string path)
    {
        foreach (var name in path.Split('.'))
        {
            receiver = new MemberTerm(receiver, name);
        }

        return receiver;
    }

    private Term ReadOperand()
    {
        var term = ReadAtom();
        if (Skip("["))
        {
            var items = ReadItems("]");
            return new IndexTerm(term, items.Length == 1 ? items[0] : new CollectionTerm(CollectionKind.Tuple, items));
        }

        return Skip("(") ? new CallTerm(term, ReadArguments()) : term;
    }

    private Term ReadAtom() =>
        Skip("?") ? Term.Unknown
        : Skip("...") ? Ellipsis
        : Skip("$") ? new TypeVariableTerm(ReadWord())
        : Skip("[") ? new CollectionTerm(CollectionKind.List, ReadItems("]"))
        : Skip("(") ? new CollectionTerm(CollectionKind.Tuple, ReadItems(")"))
        : Skip("'") ? new LiteralTerm(LiteralKind.String, ReadQuoted())
        : Skip("b'") ? new LiteralTerm(LiteralKind.Bytes, ReadQuoted())
        : Skip(":") ? Members(new ModuleTerm(0, module), ReadWord())
        : ReadNamed(ReadWord());

    private Term ReadNamed(string word)
    {
        if (Skip(":"))
        {
            return IsInWord() ? Members(new ModuleTerm(0, word), ReadWord()) : new ModuleTerm(0, word);
        }

        return word switch
        {
            "None" => Term.None,
            "True" => Term.True,
            "False" => Term.False,
            ['-' or (>= '0' and <= '9'), ..] =>
                new LiteralTerm(word.Contains('.') ? LiteralKind.Float : LiteralKind.Int, word),
            _ => Members(Builtins, word),
        };
    }

    private ImmutableArray<ArgumentTerm> ReadArguments() =>
        ImmutableArray.CreateRange(ReadItems(")"), item => new ArgumentTerm(ArgumentKind.Positional, null, item));

    private ImmutableArray<Term> ReadItems(string closer)
    {
        var items = ImmutableArray.CreateBuilder<Term>();
        for (; !Skip(closer); Skip(","))
        {
            items.Add(ReadTerm());
        }

        return items.ToImmutable();
    }

    private string ReadQuoted()
    {
        var start = _position;
        _position = text.IndexOf('\'', start) + 1;
        return Uri.UnescapeDataString(text.AsSpan(start..(_position - 1)));
    }

    private string ReadWord()
    {
        var start = _position;
        while (IsInWord())
        {
            _position++;
        }

        return _position > start
            ? text[start.._position]
            : throw new InvalidDataException($"A fact of {module} lacks a name at column {start + 1} of '{text}'.");
    }

    private bool IsInWord() =>
        _position < text.Length && (char.IsAsciiLetterOrDigit(text[_position]) || text[_position] is '_' or '.' or '-');

    private bool Skip(string expected)
    {
        var found = text.AsSpan(_position).StartsWith(expected);
        _position += found ? expected.Length : 0;
        return found;
    }
}
