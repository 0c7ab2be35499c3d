namespace Floorwalker.Analysis.Releases;

/// <summary>Adds the classes, functions and assigned names of one module to an outline.</summary>
internal sealed class OutlineScanner
{
    /// <summary>A class nested deeper than this is no API, and its dotted name must not grow without end.</summary>
    private const int DeepestClass = 8;

    private readonly OutlineLexer _line;
    private readonly LibraryOutline _outline;
    private readonly ScopeOutline _module;

    /// <summary>The definitions around the current line. A function, or anything inside one, has no scope.</summary>
    private readonly Stack<(int Indent, ScopeOutline? Scope)> _open = [];

    private OutlineScanner(byte[] source, string module, LibraryOutline outline)
    {
        _line = new OutlineLexer(source);
        _outline = outline;
        _module = new ScopeOutline(module, Class: "", Bases: []);
        outline.Scopes.Add(_module);
    }

    private ScopeOutline? Scope => _open.Count == 0 ? _module : _open.Peek().Scope;

    public static void Scan(byte[] source, string module, LibraryOutline outline) =>
        new OutlineScanner(source, module, outline).Scan();

    private void Scan()
    {
        while (_line.MoveNext())
        {
            while (_open.Count > 0 && _open.Peek().Indent >= _line.Indent)
            {
                _open.Pop();
            }

            var keyword = _line.IsWord(0, "async"u8) ? 1 : 0;
            if (_line.IsWord(keyword, "def"u8) && _line.IsWord(keyword + 1))
            {
                ReadFunction(keyword + 1);
            }
            else if (_line.IsWord(0, "class"u8) && _line.IsWord(1))
            {
                ReadClass();
            }
            else
            {
                ReadStatement();
            }
        }
    }

    private void ReadFunction(int nameIndex)
    {
        var name = _line.TextOf(nameIndex);
        Bind(name, Scope is null ? null : Parameters(nameIndex + 1));
        _open.Push((_line.Indent, null));
    }

    /// <summary>The names that open each item between the brackets of a <c>def</c>.</summary>
    private List<string> Parameters(int from)
    {
        var parameters = new List<string>();
        foreach (var index in InsideBrackets(from).Where(_line.IsWord))
        {
            if (StartsItem(index))
            {
                parameters.Add(_line.TextOf(index));
            }
            else if (_line.IsSign(index - 1, '*') && _line.IsSign(index - 2, '*') && StartsItem(index - 2))
            {
                parameters.Add(MemberOutline.AnyKeyword);
            }
        }

        return parameters;
    }

    private bool StartsItem(int index) => _line.IsSign(index - 1, '(') || _line.IsSign(index - 1, ',');

    /// <summary>The lexemes directly inside the first round brackets before the colon.</summary>
    private IEnumerable<int> InsideBrackets(int from)
    {
        var isInside = false;
        for (var index = from; index < _line.Lexemes.Count; index++)
        {
            var depth = _line.Lexemes[index].Depth;
            if (depth == 0 && (isInside || _line.IsSign(index, ':')))
            {
                yield break;
            }

            if (depth == 0)
            {
                isInside = _line.IsSign(index, '(');
            }
            else if (depth == 1 && isInside)
            {
                yield return index;
            }
        }
    }

    private void ReadClass()
    {
        var name = _line.TextOf(1);
        Bind(name, parameters: null);
        if (Scope is not { } outer || _open.Count >= DeepestClass)
        {
            _open.Push((_line.Indent, null));
            return;
        }

        var qualifiedName = outer.IsClass ? $"{outer.Class}.{name}" : name;
        var bases = InsideBrackets(2).Where(_line.IsWord).Select(_line.TextOf);
        var type = new ScopeOutline(_module.Module, qualifiedName, [.. bases]);
        _outline.Scopes.Add(type);
        _open.Push((_line.Indent, type));
    }

    private void ReadStatement()
    {
        var lastEquals = LastAssignment();
        for (var index = 0; index < _line.Lexemes.Count; index++)
        {
            if (_line.IsQuotedName(index) || IsAlias(index))
            {
                _outline.LooseNames.Add(_line.TextOf(index));
            }
            else if (IsTarget(index, lastEquals))
            {
                ReadTarget(index);
            }
        }
    }

    private void ReadTarget(int index)
    {
        if (_line.IsSign(index - 1, '.'))
        {
            _outline.LooseNames.Add(_line.TextOf(index));
        }
        else if (Scope is { } scope && _line.Lexemes[index].Depth == 0)
        {
            scope.Members.Add(new MemberOutline(_line.TextOf(index), Parameters: null));
        }
    }

    /// <summary>Where the line's last <c>=</c> outside brackets stands; -1 when it assigns nothing.</summary>
    private int LastAssignment()
    {
        for (var index = _line.Lexemes.Count - 1; index > 0; index--)
        {
            if (_line.Lexemes[index].Depth == 0 && _line.IsSign(index, '=') && !IsInComparison(index))
            {
                return index;
            }
        }

        return -1;
    }

    private bool IsInComparison(int equals) =>
        _line.IsSign(equals + 1, '=') || "=!<>".Any(sign => _line.IsSign(equals - 1, sign));

    /// <summary>Whether a word is <c>a</c> or <c>b</c> in <c>a, self.b = ...</c> or <c>a: int</c>.</summary>
    private bool IsTarget(int index, int lastEquals)
    {
        if (!_line.IsWord(index))
        {
            return false;
        }

        if (_line.IsSign(index + 1, ':'))
        {
            var isAnnotated = index + 2 < _line.Lexemes.Count;
            return isAnnotated && (index == 0 || index < lastEquals);
        }

        var endsTarget = _line.IsSign(index + 1, '=') || _line.IsSign(index + 1, ',');
        return endsTarget && index < lastEquals;
    }

    private bool IsAlias(int index) =>
        _line.IsWord(index - 1, "as"u8)
        && _line.IsWord(index)
        && (_line.IsWord(0, "from"u8) || _line.IsWord(0, "import"u8));

    private void Bind(string name, List<string>? parameters)
    {
        if (Scope is { } scope)
        {
            scope.Members.Add(new MemberOutline(name, parameters));
        }
        else
        {
            _outline.LooseNames.Add(name);
        }
    }
}
