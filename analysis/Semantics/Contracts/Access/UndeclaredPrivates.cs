using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Finds the private attributes that nothing declares under the name by which they are reached.</summary>
internal static class UndeclaredPrivates
{
    public static Symbol? Find(MemberTerm member, EvaluationContext context, CheckedFile file)
    {
        var receiver = context.Evaluate(member.Receiver).WithoutNone;
        if (receiver is Module package)
        {
            return Submodule(package, member, context, file);
        }

        return receiver.ReceiverClass is { } type ? Mangled(type, member.Name) : null;
    }

    private static Symbol? Submodule(Module package, MemberTerm member, EvaluationContext context, CheckedFile file)
    {
        var module = Members.Find(member, context).Module;
        if (module is null || !PublicUnderscores.IsPrivate(member.Name, package))
        {
            return null;
        }

        // The first private part of a path is the one cause, and an import of it has the finding.
        var isBelowPrivate = package.Name.Split('.').Any(SyntacticNames.IsPrivate);
        var isImported = file.Uses.Any(use => use is ModuleUse import && import.Module.Name == module.Name);
        if (isBelowPrivate || isImported || ModuleLookup.Publishes(package, member.Name))
        {
            return null;
        }

        return new Symbol(new Declaration(member.Name, 0, Term.Unknown), package);
    }

    /// <summary>Python stores the <c>__key</c> of a class <c>Box</c> as <c>_Box__key</c>.</summary>
    private static Symbol? Mangled(ClassValue type, string name)
    {
        if (!name.Contains("__", StringComparison.Ordinal))
        {
            return null;
        }

        foreach (var owner in type.Lineage)
        {
            var prefix = "_" + owner.Declaration.Name.TrimStart('_');
            if (name.StartsWith(prefix + "__", StringComparison.Ordinal))
            {
                return Ancestry.Own(owner, name[prefix.Length..]);
            }
        }

        return null;
    }
}
