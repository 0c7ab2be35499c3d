using System.Text;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// The last doubts before a finding. One release declares a name and another does not, but that may only be a change
/// in how it is written down: an attribute that used to be set from outside its class is the usual case.
/// </summary>
internal static class Evidence
{
    /// <summary>A folder with more modules than this is not searched for assignments.</summary>
    private const int MostNeighbours = 150;

    public static bool Differs(Lookup absent, Lookup present, ApiUse need, CheckedFile file, EvaluationContext lacking)
    {
        if (IsOfProtocol(need.Use, lacking))
        {
            return false;
        }

        if (need.Use is not MemberUse use)
        {
            return true;
        }

        // A library that keeps an old member for compatibility often attaches it from a module of its own.
        var isData = present.Symbols.Any(IsDataMember);
        var mayBeAttached = isData || lacking.Environment.Selection.IsNewest && !absent.Classes.IsEmpty;
        return !(absent.MayBeData && isData)
            && !present.Symbols.Any(IsOnlyAnnotated)
            && !IsSuppliedByFile(absent, use, file, lacking)
            && !IsOnHiddenHeir(use, lacking)
            && !Holders(absent, use, lacking).Any(module => IsPatched(module, need.Name, absent, mayBeAttached));
    }

    /// <summary>A protocol only describes. What stands behind it may have had the member all along.</summary>
    private static bool IsOfProtocol(Use use, EvaluationContext context) =>
        ((use as MemberUse)?.Member ?? (use as KeywordUse)?.Call.Callee) is MemberTerm member
        && context.Evaluate(member.Receiver).WithoutNone is InstanceValue described
        && described.Class.HasBase("typing.Protocol");

    private static bool IsDataMember(Symbol symbol) =>
        symbol.Owner is not null && symbol.Declaration.Value is not (FunctionTerm or ClassTerm);

    /// <summary>A plain class that only annotates an attribute leaves the setting of it to someone else.</summary>
    private static bool IsOnlyAnnotated(Symbol symbol) =>
        symbol is { Owner: { } owner, Module.Summary.IsStub: false }
        && !IsAssigned(symbol.Declaration)
        && !owner.Lineage.Any(ancestor => Sets(ancestor, symbol.Name))
        && owner.Metaclasses.All(metaclass => metaclass?.Module.Source.IsPython == true);

    private static bool Sets(ClassValue type, string attribute) =>
        IsAssigned(type.Declaration.Attributes.GetValueOrDefault(attribute)) || Constructors.HasFields(type);

    private static bool IsAssigned(Declaration? declaration) =>
        declaration is not null && !ReferenceEquals(declaration.Value, Term.Unbound);

    /// <summary>The file sets the attribute itself, or has a class that gives it to the mixin that reads it.</summary>
    private static bool IsSuppliedByFile(Lookup absent, MemberUse use, CheckedFile file, EvaluationContext context)
    {
        var (name, receiver) = (use.Member.Name, context.Evaluate(use.Member.Receiver).WithoutNone);
        var targets = file.Mentions[name].OfType<MemberUse>().Where(other => other.Access == Access.Write)
            .Select(write => context.Evaluate(write.Member.Receiver).WithoutNone).ToList();
        if (targets.Count == 0 ? file.Bound.Summary.Patches.Contains(name) : targets.Exists(MayBeReceiver))
        {
            return true;
        }

        var mixin = absent.Classes.FirstOrDefault(type => type.Module.Source.IsProject);
        return mixin is not null && file.Uses.OfType<ClassUse>()
            .Select(definition => context.Module.ClassOf(definition.Class))
            .Any(type => type.Mro.Contains(mixin) && Members.Find(type.Instance, name).IsPresent);

        bool MayBeReceiver(Value target) =>
            target == receiver || receiver is not Module && (!target.IsKnown || Shares(target, absent));
    }

    /// <summary>A public class may be only a front, whose instances are all of a private subclass beside it.</summary>
    private static bool IsOnHiddenHeir(MemberUse use, EvaluationContext context) =>
        context.Evaluate(use.Member.Receiver).WithoutNone is InstanceValue { Class: { Module.Source.IsPython: false } front }
        && front.Module.Summary?.Names.GetValueOrDefault($"_{front.Declaration.Name}")?.Value is ClassTerm hidden
        && front.Module.ClassOf(hidden.Class) is var heir && heir.Mro.Contains(front)
        && !Members.Find(heir.Instance, use.Member.Name).IsAbsent;

    private static bool Shares(Value target, Lookup absent) =>
        (target as ClassValue ?? (target as InstanceValue)?.Class)?.Lineage.Any(absent.Classes.Contains) == true;

    private static IEnumerable<Module> Holders(Lookup absent, MemberUse use, EvaluationContext context)
    {
        var receiver = context.Evaluate(use.Member.Receiver).WithoutNone;
        var holders = receiver is Module module ? [module] : absent.Classes.Select(type => type.Module);
        return holders.Where(holder => !holder.Source.IsPython).Distinct();
    }

    private static bool IsPatched(Module holder, string name, Lookup absent, bool mayBeAttached)
    {
        for (var module = absent.Classes.IsEmpty ? holder.Parent : holder; module is not null; module = module.Parent)
        {
            if (module.Summary?.Patches.Contains(name) == true)
            {
                return true;
            }
        }

        string[] folders = [holder.Files!.Folder, TreePath.Parent(holder.Files.Stem)];
        return mayBeAttached && folders.Distinct().Any(folder => folder.Length > 0 && IsSetIn(folder, name, holder));
    }

    private static bool IsSetIn(string folder, string name, Module near)
    {
        var tree = near.Source.Files!;
        var paths = tree.List(folder).Keys.Where(entry => entry.EndsWith(".py", StringComparison.Ordinal)).ToList();
        return paths.Count <= MostNeighbours && paths.Select(entry => TreePath.Join(folder, entry)).Any(Patches);

        bool Patches(string path) => Spells(tree, path, name)
            && near.Environment.Environments.Summaries.Summary(near.Source, path)?.Patches.Contains(name) == true;
    }

    private static bool Spells(ISourceTree tree, string path, string name)
    {
        try
        {
            return tree.Read(path) is { } source && ((string[])[$".{name} =", $"\"{name}\",", $"'{name}',"])
                .Any(spelling => source.AsSpan().IndexOf(Encoding.UTF8.GetBytes(spelling)) >= 0);
        }
        catch (UnreadableException)
        {
            return false;
        }
    }
}
