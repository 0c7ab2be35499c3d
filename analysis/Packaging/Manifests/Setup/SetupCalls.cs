using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Packaging;

/// <summary>
/// The calls that <c>setup.py</c> files make to build their lists: its own functions, and a few known ones.
/// </summary>
internal static class SetupCalls
{
    private const int DeepestCall = 6;

    public static SetupValue Call(this SetupScope frame, CallExpression call)
    {
        var (positional, keywords) = frame.Arguments(call);
        var (name, receiver) = call.Callee switch
        {
            NameExpression function => (function.Name, frame.Find(function)),
            AttributeExpression method => (method.Name.Text, frame.Evaluate(method.Receiver)),
            _ => ("", new UnknownValue(call.Span)),
        };
        return frame.Map(receiver, option => option switch
        {
            SetupFunctionValue function => frame.Enter(function.Definition, positional, keywords, call.Span),
            UnknownValue => frame.Function(name, positional, keywords, call.Span),
            FileValue => option,
            TextValue text => frame.OfText(text, name, positional, call.Span),
            ListValue list => frame.OfList(list, name, positional, call.Span),
            TableValue table => frame.OfTable(table, name, positional, keywords, call.Span),
            _ => new UnknownValue(call.Span),
        });
    }

    private static (List<SetupValue> Positional, TableValue Keywords) Arguments(this SetupScope frame, CallExpression call)
    {
        var (positional, keywords) = (new List<SetupValue>(), new TableValue());
        foreach (var argument in call.Arguments)
        {
            var value = frame.Evaluate(argument.Value);
            if (argument.Keyword is { } keyword)
            {
                keywords.Entries[keyword.Text] = value;
            }
            else if (argument.Kind == ArgumentKind.DoubleStar)
            {
                frame.Fresh(keywords, table => frame.Merge(table, value, argument.Value.Span));
            }
            else
            {
                positional.AddRange(argument.Kind == ArgumentKind.Star ? frame.Budget.Items(value) : [value]);
            }
        }

        return (positional, keywords);
    }

    private static SetupValue Enter(
        this SetupScope caller, FunctionDefinition function, List<SetupValue> positional, TableValue keywords, Span at)
    {
        // Recursion on a line of a list follows its includes, as reading the list does.
        if (caller.CallDepth >= DeepestCall || caller.IsInside(function))
        {
            return positional.Find(argument => argument is FileValue) ?? new UnknownValue(at);
        }

        var frame = new SetupScope(caller.Budget, caller, function);
        foreach (var (index, parameter) in function.Parameters.Index())
        {
            frame.Names[parameter.Name.Text] = parameter.Kind switch
            {
                ParameterKind.Star => new ListValue(positional.Skip(index)),
                ParameterKind.DoubleStar => keywords,
                not ParameterKind.KeywordOnly when index < positional.Count => positional[index],
                _ => keywords.Entries.GetValueOrDefault(parameter.Name.Text)
                    ?? (parameter.Default is null ? new UnknownValue(at) : caller.Evaluate(parameter.Default)),
            };
        }

        frame.Follow(function.Body);
        return frame.Result ?? new UnknownValue(at);
    }

    /// <summary>A built-in or an imported function, known by its last name.</summary>
    private static SetupValue Function(
        this SetupScope frame, string name, List<SetupValue> positional, TableValue keywords, Span at)
    {
        switch (name, positional)
        {
            case ("setup", []):
                frame.Setups.Add((frame.When, keywords));
                return new UnknownValue(at);
            case ("dict" or "OrderedDict", _):
                return frame.Merged([.. positional, keywords], at);
            case ("open" or "parse_requirements", [var path, ..]):
                return frame.Map(path, option => option is TextValue text ? new FileValue(text.Text, at) : option);
            case ("getcwd" or "cwd" or "Path", []):
                return new TextValue(".", at);
            case ("dirname", [var path]):
                return frame.Join([path, new TextValue("..", at)], "/", at);
            case ("join" or "Path" or "PurePath", [_, ..]):
                return frame.Join(positional, "/", at);
            case ("abspath" or "realpath" or "normpath" or "str" or "fspath" or "deepcopy", [var same]):
                return same;
            case ("list" or "tuple" or "set" or "frozenset" or "sorted" or "chain", _):
                return new ListValue(positional.SelectMany(frame.Budget.Items));
            case ("sum" or "from_iterable", [var lists, .. var start]):
                return new ListValue(start.Concat(frame.Budget.Items(lists)).SelectMany(frame.Budget.Items));
            case ("exists" or "isfile", _):
                return new TruthValue(SetupCondition.Always);
            default:
                // Such as `filter(None, lines)` and `map(str.strip, lines)`.
                return positional.Find(argument => frame.Budget.Items(argument) is [FileValue]) ?? new UnknownValue(at);
        }
    }

    private static SetupValue OfText(
        this SetupScope frame, TextValue text, string name, List<SetupValue> positional, Span at) =>
        (name, positional) switch
        {
            ("open" or "read_text" or "read_bytes", _) => new FileValue(text.Text, at),
            ("resolve" or "absolute" or "strip" or "lstrip" or "rstrip", []) => text,
            ("exists" or "is_file", []) => new TruthValue(SetupCondition.Always),
            ("joinpath", _) => frame.Join([text, .. positional], "/", at),
            ("with_name", [var sibling]) => frame.Join([text, new TextValue("..", at), sibling], "/", at),
            ("join", [var parts]) => frame.Join(frame.Budget.Items(parts), text.Text, at),
            ("format", _) =>
                frame.Fill(text.Text.Replace("{0}", "{}", StringComparison.Ordinal).Split("{}"), positional, at),
            ("splitlines", []) => frame.Split(text, "\n"),
            ("split", []) => frame.Split(text, null),
            ("split", [TextValue { Text.Length: > 0 } separator]) => frame.Split(text, separator.Text),
            _ => new UnknownValue(at),
        };

    private static ListValue Split(this SetupScope frame, TextValue text, string? separator)
    {
        frame.Budget.Spend(text.Text.Length / 4);
        return new(text.Lines().SelectMany(line => line.Text
            .Split(separator is null ? null : [separator], StringSplitOptions.RemoveEmptyEntries)
            .Select(piece => new TextValue(piece, line.At, line.IsWritten))));
    }

    private static SetupValue OfList(
        this SetupScope frame, ListValue list, string name, List<SetupValue> positional, Span at)
    {
        switch (name, positional)
        {
            case ("append" or "add" or "insert", [.., var item]):
                frame.Extend(list, [item]);
                break;
            case ("extend" or "update", [var items]):
                frame.Extend(list, frame.Budget.Items(items));
                break;
            case ("remove", [TextValue unwanted]):
                frame.Budget.Spend(list.Items.Count);
                var index = list.Items.FindIndex(item => item is TextValue text && text.Text == unwanted.Text);
                if (index >= 0)
                {
                    list.Items[index] = ChoiceValue.Of(frame.When.Not, list.Items[index]);
                }

                break;
            case ("copy" or "union", _):
                return new ListValue(positional.Prepend(list).SelectMany(frame.Budget.Items));
        }

        return new UnknownValue(at);
    }

    private static SetupValue OfTable(
        this SetupScope frame, TableValue table, string name, List<SetupValue> positional, TableValue keywords, Span at)
    {
        frame.Budget.Spend(table.Entries.Count);
        switch (name, positional)
        {
            case ("update", _):
                positional.Append(keywords).ToList().ForEach(source => frame.Merge(table, source, at));
                return new UnknownValue(at);
            case ("values", []):
                return new ListValue(table.Entries.Values);
            case ("items", []):
                return new ListValue(
                    table.Entries.Select(entry => new ListValue([new TextValue(entry.Key, at), entry.Value])));
            case ("copy", []):
                return frame.Merged([table], at);
            case ("setdefault", [TextValue key, var fallback]):
                table.Entries.TryAdd(key.Text, fallback);
                return table.Entries[key.Text];
            case ("get" or "pop", [TextValue key, ..]) when table.Entries.TryGetValue(key.Text, out var entry):
                return entry;
            default:
                return new UnknownValue(at);
        }
    }
}
