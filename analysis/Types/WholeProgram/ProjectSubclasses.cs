using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>The project's classes that derive from a class, found in the files that spell its name.</summary>
internal sealed class ProjectSubclasses(ProjectFlows flows)
{
    /// <summary>The subclasses of a widely used base are alike, so the nearest ones stand for all.</summary>
    private const int MostSubclasses = 40;

    private readonly Dictionary<ClassValue, List<ClassValue>> _found = [];

    /// <summary>The subclasses of one of the project's classes, at any depth, in the same environment.</summary>
    public IEnumerable<ClassValue> Of(ClassValue type)
    {
        if (!type.Module.Source.IsProject)
        {
            return [];
        }

        var atFloor = (ClassValue)flows.Floor.Translator.Translate(type);
        if (!_found.TryGetValue(atFloor, out var subclasses))
        {
            // What a base sees that is computed from an attribute of these very classes.
            _found[atFloor] = [];
            subclasses = Find(atFloor);
            _found[atFloor] = subclasses;
        }

        return subclasses.Select(type.Module.Environment.Translator.Translate).OfType<ClassValue>();
    }

    private List<ClassValue> Find(ClassValue root)
    {
        var family = new List<ClassValue> { root };
        for (var next = 0; next < family.Count && family.Count <= MostSubclasses; next++)
        {
            family.AddRange([.. Children(family[next]).Except(family)]);
        }

        return [.. family.Skip(1).Take(MostSubclasses)];
    }

    /// <summary>Summaries are cached, so this parses no file that has not changed.</summary>
    private IEnumerable<ClassValue> Children(ClassValue parent)
    {
        var name = parent.Declaration.Name;
        return flows.ModulesSpelling(name, parent.Module)
            .SelectMany(module => module.Classes)
            .Where(type => type.Declaration.Bases.Any(term => NameOfBase(term, type.Module) == name))
            .Where(type => type != parent && type.Mro.Contains(parent));
    }

    /// <summary>After <c>from shapes import Circle as Round</c>, that of <c>Round</c> is "Circle".</summary>
    private static string? NameOfBase(Term term, Module module)
    {
        var named = term is IndexTerm generic ? generic.Receiver : term;
        var bound = named is GlobalTerm global ? module.Summary!.Names.GetValueOrDefault(global.Name) : null;
        return SyntacticNames.Last(bound?.Value as MemberTerm ?? named);
    }
}
