using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>Reads one field of a fact, in the notation that docs/standard-library.md describes.</summary>
internal sealed class TermReader(string text, string module)
{
    private static readonly Term Ellipsis = new LiteralTerm(LiteralKind.Ellipsis, "...");
    private static readonly Term Builtins = new ModuleTerm(0, "builtins");
    private static readonly string[] ParameterPrefixes = ["/", "=", "**", "*"];
    private static readonly string[] AtomPrefixes = ["?", "...", "$", "[", "(", "'", "b'", ":"];

    private int _position;

    public ImmutableArray<Term> ReadTerms()
    {
        var terms = ImmutableArray.CreateBuilder<Term>();
        while (_position < text.Length)
        {
            terms.Add(ReadTerm());
            Skip(" ");
        }

        return terms.ToImmutable();
    }

    public ImmutableArray<ParameterDeclaration> ReadParameters()
    {
        var parameters = ImmutableArray.CreateBuilder<ParameterDeclaration>();
        while (_position < text.Length)
        {
            var kind = ReadParameterKind();
            var name = ReadWord();
            var defaultValue = Skip("?") ? Ellipsis : null;
            var annotation = Skip("~") ? ReadTerm() : null;
            parameters.Add(new ParameterDeclaration(name, kind, annotation, defaultValue));
            Skip(" ");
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

    private ParameterKind ReadParameterKind() => ReadPrefix(ParameterPrefixes) switch
    {
        "/" => ParameterKind.PositionalOnly,
        "=" => ParameterKind.KeywordOnly,
        "**" => ParameterKind.DoubleStar,
        "*" => ParameterKind.Star,
        _ => ParameterKind.Ordinary,
    };

    private Term ReadOperand()
    {
        var term = ReadAtom();
        if (Skip("["))
        {
            var items = ReadItems("]");
            var index = items is [var only] ? only : new CollectionTerm(CollectionKind.Tuple, items);
            return new IndexTerm(term, index);
        }

        return Skip("(") ? new CallTerm(term, ReadArguments()) : term;
    }

    private Term ReadAtom() => ReadPrefix(AtomPrefixes) switch
    {
        "?" => Term.Unknown,
        "..." => Ellipsis,
        "$" => new TypeVariableTerm(ReadWord()),
        "[" => new CollectionTerm(CollectionKind.List, ReadItems("]")),
        "(" => new CollectionTerm(CollectionKind.Tuple, ReadItems(")")),
        "'" => new LiteralTerm(LiteralKind.String, ReadQuoted()),
        "b'" => new LiteralTerm(LiteralKind.Bytes, ReadQuoted()),
        ":" => Members(new ModuleTerm(0, module), ReadWord()),
        _ => ReadNamed(ReadWord()),
    };

    private Term ReadNamed(string word)
    {
        if (Skip(":"))
        {
            var otherModule = new ModuleTerm(0, word);
            return IsInWord() ? Members(otherModule, ReadWord()) : otherModule;
        }

        return word switch
        {
            "None" => Term.None,
            "True" => Term.True,
            "False" => Term.False,
            ['-' or (>= '0' and <= '9'), ..] => Number(word),
            _ => Members(Builtins, word),
        };
    }

    private static LiteralTerm Number(string digits) =>
        new(digits.Contains('.') ? LiteralKind.Float : LiteralKind.Int, digits);

    private ImmutableArray<ArgumentTerm> ReadArguments() =>
        ImmutableArray.CreateRange(ReadItems(")"), item => new ArgumentTerm(ArgumentKind.Positional, null, item));

    private ImmutableArray<Term> ReadItems(string closer)
    {
        var items = ImmutableArray.CreateBuilder<Term>();
        while (!Skip(closer))
        {
            items.Add(ReadTerm());
            Skip(",");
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

        if (_position == start)
        {
            throw new InvalidDataException($"A fact of {module} lacks a name at column {start + 1} of '{text}'.");
        }

        return text[start.._position];
    }

    private bool IsInWord() => _position < text.Length && IsWordCharacter(text[_position]);

    private static bool IsWordCharacter(char character) =>
        char.IsAsciiLetterOrDigit(character) || character is '_' or '.' or '-';

    /// <summary>Moves past the first of some prefixes that stands here; null when none does.</summary>
    private string? ReadPrefix(string[] prefixes)
    {
        foreach (var prefix in prefixes)
        {
            if (Skip(prefix))
            {
                return prefix;
            }
        }

        return null;
    }

    /// <summary>Moves past some text if it stands here, and tells whether it did.</summary>
    private bool Skip(string expected)
    {
        if (!text.AsSpan(_position).StartsWith(expected))
        {
            return false;
        }

        _position += expected.Length;
        return true;
    }
}
