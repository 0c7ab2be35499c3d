using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.References;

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

    private IEnumerable<ClassValue> Children(ClassValue parent)
    {
        var name = parent.Declaration.Name;
        foreach (var (file, context) in flows.FilesSpelling(name, parent.Module))
        {
            var naming = file.Classes.Where(use => use.Class.Bases.Any(term => NameOfBase(term, file) == name));
            foreach (var type in naming.Select(use => context.Module.ClassOf(use.Class)))
            {
                if (type.Mro.Contains(parent))
                {
                    yield return type;
                }
            }
        }
    }

    private static string NameOfBase(Term term, FileReferences file) =>
        file.NameOf(term is IndexTerm generic ? generic.Receiver : term);
}
