using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Finds where, in <c>class C(A, B)</c>, a member of <c>A</c> hides one of an unrelated <c>B</c>.</summary>
internal static class HiddenMembers
{
    /// <summary>Each member that wins the look-up, with those that it hides.</summary>
    public static IEnumerable<(Symbol Winner, List<Symbol> Hidden)> Of(ClassValue type)
    {
        var bases = type.Declaration.Bases.Select(term => OnlyClass(type.Resolve(term))).OfType<ClassValue>().ToList();
        var owners = bases.SkipLast(1).SelectMany(baseClass => baseClass.Lineage).Where(owner => !owner.IsObject);
        foreach (var owner in owners)
        {
            foreach (var name in owner.Declaration.Members.Keys.Union(owner.Declaration.Attributes.Keys))
            {
                // Each class has its own.
                if (name is "__slots__" or "__match_args__")
                {
                    continue;
                }

                var declared = Ancestry.Declarations(type.Lineage, name).ToList();
                if (declared.Count <= 1 || declared[0].Owner != owner || Ancestry.IsMangled(name))
                {
                    continue;
                }

                // Where one base inherits both, the override is that base's own doing.
                var hidden = declared.Skip(1).Where(other => !InheritsBoth(bases, owner, other.Owner)).ToList();
                if (hidden.Count > 0)
                {
                    yield return (declared[0], hidden);
                }
            }
        }
    }

    private static ClassValue? OnlyClass(IEnumerable<ClassValue?> alternatives) =>
        alternatives.ToList() is [var only] ? only : null;

    private static bool InheritsBoth(List<ClassValue> bases, ClassValue one, ClassValue? other) =>
        bases.Exists(baseClass => baseClass.Mro.Contains(one) && baseClass.Mro.Contains(other));
}
