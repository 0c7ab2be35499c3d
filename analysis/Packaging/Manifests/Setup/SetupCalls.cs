using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Packaging;

/// <summary>
/// The calls that <c>setup.py</c> files make to build their lists: its own functions, and a few known ones.
/// </summary>
internal static class SetupCalls
{
    /// <summary>How many of the file's own functions may be running at once.</summary>
    private const int MaxCallDepth = 6;

    public static SetupValue Call(this SetupScope scope, CallExpression call)
    {
        var (positional, keywords) = scope.Arguments(call);
        var (name, receiver) = call.Callee switch
        {
            NameExpression function => (function.Name, scope.Find(function)),
            AttributeExpression method => (method.Name.Text, scope.Evaluate(method.Receiver)),
            _ => ("", new UnknownValue(call.Span)),
        };
        return scope.Map(receiver, option => option switch
        {
            SetupFunctionValue function => scope.Enter(function.Definition, positional, keywords, call.Span),
            UnknownValue => scope.KnownFunction(name, positional, keywords, call.Span),
            FileValue => option,
            TextValue text => scope.TextMethod(text, name, positional, call.Span),
            ListValue list => scope.ListMethod(list, name, positional, call.Span),
            TableValue table => scope.TableMethod(table, name, positional, keywords, call.Span),
            _ => new UnknownValue(call.Span),
        });
    }

    private static (List<SetupValue> Positional, TableValue Keywords) Arguments(
        this SetupScope scope, CallExpression call)
    {
        var positional = new List<SetupValue>();
        var keywords = new TableValue();
        foreach (var argument in call.Arguments)
        {
            var value = scope.Evaluate(argument.Value);
            if (argument.Keyword is { } keyword)
            {
                keywords.Entries[keyword.Text] = value;
            }
            else if (argument.Kind == ArgumentKind.DoubleStar)
            {
                scope.Fresh(keywords, table => scope.Merge(table, value, argument.Value.Span));
            }
            else
            {
                positional.AddRange(argument.Kind == ArgumentKind.Star ? scope.Budget.Items(value) : [value]);
            }
        }

        return (positional, keywords);
    }

    /// <summary>Follows a call of a function that the file defines.</summary>
    private static SetupValue Enter(
        this SetupScope caller, FunctionDefinition function, List<SetupValue> positional, TableValue keywords, Span at)
    {
        // Recursion on a line of a list follows its includes, as reading the list does.
        if (caller.CallDepth >= MaxCallDepth || caller.IsInside(function))
        {
            return positional.Find(argument => argument is FileValue) ?? new UnknownValue(at);
        }

        var scope = new SetupScope(caller.Budget, caller, function);
        foreach (var (index, parameter) in function.Parameters.Index())
        {
            scope.Names[parameter.Name.Text] = parameter.Kind switch
            {
                ParameterKind.Star => new ListValue(positional.Skip(index)),
                ParameterKind.DoubleStar => keywords,
                not ParameterKind.KeywordOnly when index < positional.Count => positional[index],
                _ => keywords.Entries.GetValueOrDefault(parameter.Name.Text)
                    ?? (parameter.Default is null ? new UnknownValue(at) : caller.Evaluate(parameter.Default)),
            };
        }

        scope.Follow(function.Body);
        return scope.Result ?? new UnknownValue(at);
    }

    /// <summary>A built-in or an imported function, known by its last name.</summary>
    private static SetupValue KnownFunction(
        this SetupScope scope, string name, List<SetupValue> positional, TableValue keywords, Span at)
    {
        switch (name, positional)
        {
            case ("setup", []):
                scope.Setups.Add((scope.When, keywords));
                return new UnknownValue(at);
            case ("dict" or "OrderedDict", _):
                return scope.Merged([.. positional, keywords], at);
            case ("open" or "parse_requirements", [var path, ..]):
                return scope.Map(path, option => option is TextValue text ? new FileValue(text.Text, at) : option);
            case ("getcwd" or "cwd" or "Path", []):
                return new TextValue(".", at);
            case ("dirname", [var path]):
                return scope.Join([path, new TextValue("..", at)], "/", at);
            case ("join" or "Path" or "PurePath", [_, ..]):
                return scope.Join(positional, "/", at);
            case ("abspath" or "realpath" or "normpath" or "str" or "fspath" or "deepcopy", [var same]):
                return same;
            case ("list" or "tuple" or "set" or "frozenset" or "sorted" or "chain", _):
                return new ListValue(positional.SelectMany(scope.Budget.Items));
            case ("sum" or "from_iterable", [var lists, .. var start]):
                return new ListValue(start.Concat(scope.Budget.Items(lists)).SelectMany(scope.Budget.Items));
            case ("exists" or "isfile", _):
                return new TruthValue(SetupCondition.Always);
            default:
                // Such as `filter(None, lines)` and `map(str.strip, lines)`.
                return positional.Find(argument => scope.Budget.Items(argument) is [FileValue]) ?? new UnknownValue(at);
        }
    }

    private static SetupValue TextMethod(
        this SetupScope scope, TextValue text, string name, List<SetupValue> positional, Span at) =>
        (name, positional) switch
        {
            ("open" or "read_text" or "read_bytes", _) => new FileValue(text.Text, at),
            ("resolve" or "absolute" or "strip" or "lstrip" or "rstrip", []) => text,
            ("exists" or "is_file", []) => new TruthValue(SetupCondition.Always),
            ("joinpath", _) => scope.Join([text, .. positional], "/", at),
            ("with_name", [var sibling]) => scope.Join([text, new TextValue("..", at), sibling], "/", at),
            ("join", [var parts]) => scope.Join(scope.Budget.Items(parts), text.Text, at),
            ("format", _) => scope.Fill(text.Text.Split(["{}", "{0}"], StringSplitOptions.None), positional, at),
            ("splitlines", []) => scope.Split(text, "\n"),
            ("split", []) => scope.Split(text, null),
            ("split", [TextValue { Text.Length: > 0 } separator]) => scope.Split(text, separator.Text),
            _ => new UnknownValue(at),
        };

    private static SetupValue ListMethod(
        this SetupScope scope, ListValue list, string name, List<SetupValue> positional, Span at)
    {
        switch (name, positional)
        {
            case ("append" or "add" or "insert", [.., var item]):
                scope.Extend(list, [item]);
                break;
            case ("extend" or "update", [var items]):
                scope.Extend(list, scope.Budget.Items(items));
                break;
            case ("remove", [TextValue unwanted]):
                scope.Budget.Spend(list.Items.Count);
                var index = list.Items.FindIndex(item => item is TextValue text && text.Text == unwanted.Text);
                if (index >= 0)
                {
                    list.Items[index] = ChoiceValue.Of(scope.When.Not, list.Items[index]);
                }

                break;
            case ("copy" or "union", _):
                return new ListValue(positional.Prepend(list).SelectMany(scope.Budget.Items));
        }

        return new UnknownValue(at);
    }

    private static SetupValue TableMethod(
        this SetupScope scope, TableValue table, string name, List<SetupValue> positional, TableValue keywords, Span at)
    {
        scope.Budget.Spend(table.Entries.Count);
        switch (name, positional)
        {
            case ("update", _):
                foreach (var source in positional.Append(keywords))
                {
                    scope.Merge(table, source, at);
                }

                return new UnknownValue(at);
            case ("values", []):
                return new ListValue(table.Entries.Values);
            case ("items", []):
                var pairs = table.Entries.Select(entry => new ListValue([new TextValue(entry.Key, at), entry.Value]));
                return new ListValue(pairs);
            case ("copy", []):
                return scope.Merged([table], at);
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
