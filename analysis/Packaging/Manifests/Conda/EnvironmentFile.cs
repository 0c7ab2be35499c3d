using Floorwalker.Analysis.Sources;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Reads conda's <c>environment.yml</c>: Python, the <c>pip:</c> list, and names that PyPI shares.</summary>
internal sealed class EnvironmentFile
{
    public const string Word = "environment";

    private readonly Declarations _into;
    private readonly string _path;
    private readonly RequirementTarget _target;
    private readonly Parser _yaml;

    private EnvironmentFile(Declarations into, string path, RequirementTarget target, string text)
    {
        _into = into;
        _path = path;
        _target = target;
        _yaml = new Parser(new StringReader(string.Join('\n', ManifestText.Lines(text))));
    }

    /// <summary>Whether a file is named like <c>environment.yml</c> or <c>environment-dev.yaml</c>.</summary>
    public static bool IsNamedAsOne(string path)
    {
        var words = PackageName.Normalize(Path.GetFileNameWithoutExtension(path)).Split('-');
        return Path.GetExtension(path) is ".yml" or ".yaml" && words.Contains(Word);
    }

    /// <summary>Tells conda's file from the many other settings that go by the same name.</summary>
    public static bool ListsDependencies(ISourceTree tree, string path)
    {
        try
        {
            var text = TextDecoding.Decode(tree.Read(path) ?? []).Text;
            return text.Contains("dependencies", StringComparison.Ordinal);
        }
        catch (UnreadableException)
        {
            // Reading it as a list will name the cause.
            return true;
        }
    }

    /// <exception cref="UnreadableException">The text is not YAML, or its dependencies are not a list.</exception>
    public static void Read(Declarations into, string path, string text, RequirementTarget target)
    {
        var file = new EnvironmentFile(into, path, target, text);
        try
        {
            file.ReadDocument();
        }
        catch (YamlException error)
        {
            throw new UnreadableException(Describe(error, text), error);
        }
        catch (InvalidOperationException error)
        {
            // YamlDotNet's scanner throws this for some brackets that are never closed.
            throw new UnreadableException($"invalid YAML after line {file._yaml.Current?.End.Line ?? 1}", error);
        }
    }

    /// <summary>YamlDotNet places a stray tab at the start of its mapping, so the line is sought here.</summary>
    private static string Describe(YamlException error, string text)
    {
        var indented = Array.FindIndex(ManifestText.Lines(text), line => line.TrimStart(' ').StartsWith('\t'));
        if (indented >= 0 && error.Message.Contains(" tab ", StringComparison.Ordinal))
        {
            return $"invalid YAML at line {indented + 1}: it is indented with a tab, and YAML takes only spaces";
        }

        return $"invalid YAML at line {error.End.Line}: {error.Message.TrimEnd('.')}";
    }

    private void ReadDocument()
    {
        _yaml.Consume<StreamStart>();
        if (_yaml.TryConsume<DocumentStart>(out _) && _yaml.TryConsume<MappingStart>(out _))
        {
            ReadMapping("dependencies", ReadDependencies);
        }
    }

    /// <summary>Reads a mapping to its end: the list under one key, and past everything else.</summary>
    private void ReadMapping(string wantedKey, Action readList)
    {
        while (!_yaml.TryConsume<MappingEnd>(out _))
        {
            var isWanted = _yaml.Accept<Scalar>(out var key) && key.Value == wantedKey;
            SkipNode();
            if (isWanted && _yaml.TryConsume<SequenceStart>(out _))
            {
                readList();
                continue;
            }

            if (isWanted && _yaml.Current is not Scalar { Value: "" })
            {
                var line = key!.Start.Line;
                throw new UnreadableException($"line {line} should hold a list, with a '- ' before each entry");
            }

            SkipNode();
        }
    }

    private void ReadDependencies()
    {
        while (!_yaml.TryConsume<SequenceEnd>(out _))
        {
            if (_yaml.TryConsume<MappingStart>(out _))
            {
                ReadMapping("pip", ReadPipList);
            }
            else if (ReadEntry() is (var text, var place))
            {
                AddCondaEntry(text, place);
            }
        }
    }

    private void ReadPipList()
    {
        var entries = new List<(string Text, ManifestPosition Place)>();
        while (!_yaml.TryConsume<SequenceEnd>(out _))
        {
            if (ReadEntry() is { } entry)
            {
                entries.Add(entry);
            }
        }

        RequirementsFile.ReadEntries(_into, entries, _target);
    }

    /// <summary>Reads one item of a list. Anything but a string is named, and gives null.</summary>
    private (string Text, ManifestPosition Place)? ReadEntry()
    {
        _yaml.Accept<ParsingEvent>(out var item);
        var place = new ManifestPosition(_path, (int)item!.Start.Line, (int)item.Start.Column);
        SkipNode();
        if (item is Scalar entry)
        {
            return (entry.Value.Trim(), place);
        }

        _into.Skip(place, "a requirement should be a string");
        return null;
    }

    private void SkipNode()
    {
        var depth = 0;
        do
        {
            var next = _yaml.Consume<ParsingEvent>();
            depth += next.NestingIncrease;
            if (depth > Limits.Nesting)
            {
                throw new UnreadableException($"line {next.Start.Line} is nested more than {Limits.Nesting} deep");
            }
        }
        while (depth > 0);
    }

    private void AddCondaEntry(string text, ManifestPosition place)
    {
        if (CondaRequirement.Parse(text) is not { } entry)
        {
            return;
        }

        var distribution = CondaNames.OnPyPI(entry.Name);
        if (distribution is null && !entry.IsPython)
        {
            return;
        }

        if (entry.Allowed() is not { } allowed)
        {
            _into.Skip(place, $"'{ManifestText.Shown(text)}' is not a requirement");
            return;
        }

        var written = entry.IsEditable ? new WrittenSpecifier(place.Column, entry.Lead, entry.Version) : null;
        var origin = new Origin(place.Path, place.Line, ManifestText.WithoutSecrets(text)) { Written = written };
        if (distribution is null)
        {
            _into.Python.Declare(new PythonRange(allowed, origin));
        }
        else
        {
            _into.Add(new Requirement(distribution, allowed), origin, _target);
        }
    }
}
