using System.Text;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// The last doubts before a finding. One release declares a name and another does not, but that may only be a change
/// in how it is written down: an attribute that used to be set from outside its class is the usual case.
/// </summary>
internal static class Evidence
{
    /// <summary>A folder with more modules than this is not searched for assignments.</summary>
    private const int MostNeighbours = 150;

    public static bool Differs(Lookup absent, Lookup present, Need need, CheckedFile file, Frame lacking)
    {
        if (need.Use is not MemberUse use)
        {
            return true;
        }

        var isData = present.Symbols.Any(symbol => symbol.Owner is not null && symbol.Declaration.Value is not (FunctionTerm or ClassTerm));
        return !(absent.MayBeData && isData)
            && !present.Symbols.Any(IsOnlyAnnotated)
            && !IsSuppliedByFile(absent, use, file, lacking)
            && !Holders(absent, use, lacking).Any(module => IsPatched(module, need.Name, absent, isData));
    }

    /// <summary>A plain class that only annotates an attribute leaves the setting of it to someone else.</summary>
    private static bool IsOnlyAnnotated(Symbol symbol) =>
        symbol is { Owner: { } owner, Module.Summary.IsStub: false } && ReferenceEquals(symbol.Declaration.Value, Term.Unbound)
        && !owner.Lineage.Any(ancestor => ancestor.Declaration.Attributes.GetValueOrDefault(symbol.Name) is { } set && !ReferenceEquals(set.Value, Term.Unbound)
            || Constructors.HasFields(ancestor))
        && owner.Metaclasses.All(metaclass => metaclass?.Module.Shelf.IsPython == true);

    /// <summary>The file sets the attribute itself, or has a class that supplies it to the mixin that reads it.</summary>
    private static bool IsSuppliedByFile(Lookup absent, MemberUse use, CheckedFile file, Frame frame)
    {
        var (name, receiver) = (use.Member.Name, frame.Evaluate(use.Member.Receiver).Sole);
        var own = absent.Classes.FirstOrDefault(type => type.Module.Shelf.IsProject);
        var writes = file.Mentions[name].OfType<MemberUse>().Where(other => other.Access == Access.Write)
            .Select(write => frame.Evaluate(write.Member.Receiver).Sole).ToList();
        return writes.Exists(target => target == receiver || receiver is not Module && (!target.IsKnown || Shares(target, absent)))
            || writes.Count == 0 && file.Bound.Summary.Patches.Contains(name)
            || own is not null && file.Uses.OfType<ClassUse>().Select(definition => frame.Module.ClassOf(definition.Class))
                .Any(type => type.Order.Contains(own) && Members.Find(type.Instance, name).IsPresent);
    }

    private static bool Shares(Value target, Lookup absent) =>
        (target as ClassValue ?? (target as InstanceValue)?.Class)?.Lineage.Any(absent.Classes.Contains) == true;

    private static IEnumerable<Module> Holders(Lookup absent, MemberUse use, Frame frame) =>
        (frame.Evaluate(use.Member.Receiver).Sole is Module module ? [module] : absent.Classes.Select(type => type.Module))
            .Where(holder => !holder.Shelf.IsPython).Distinct();

    private static bool IsPatched(Module holder, string name, Lookup absent, bool isData)
    {
        for (var module = absent.Classes.IsEmpty ? holder.Parent : holder; module is not null; module = module.Parent)
        {
            if (module.Summary?.Patches.Contains(name) == true)
            {
                return true;
            }
        }

        var folders = new[] { holder.Files!.Folder, TreePath.Parent(holder.Files.Stem) }.Where(folder => folder.Length > 0).Distinct();
        return isData && folders.Any(folder => IsSetIn(folder, name, holder));
    }

    private static bool IsSetIn(string folder, string name, Module near)
    {
        var tree = near.Shelf.Files!;
        var paths = tree.List(folder).Keys.Where(entry => entry.EndsWith(".py", StringComparison.Ordinal)).ToList();
        return paths.Count <= MostNeighbours && paths.Select(entry => TreePath.Join(folder, entry))
            .Any(path => Spells(tree, path, name) && near.World.Universe.Summaries.Summary(near.Shelf, path)?.Patches.Contains(name) == true);
    }

    private static bool Spells(ISourceTree tree, string path, string name)
    {
        try
        {
            return tree.Read(path)?.AsSpan().IndexOf(Encoding.UTF8.GetBytes($".{name} =")) >= 0;
        }
        catch (UnreadableException)
        {
            return false;
        }
    }
}
