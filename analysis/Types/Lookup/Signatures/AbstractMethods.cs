using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>Finds the abstract methods that keep a class from being instantiated.</summary>
internal static class AbstractMethods
{
    /// <summary>One that a library declares and nothing defines; null when there is none.</summary>
    public static string? FirstMissing(ClassValue type)
    {
        var own = type.Lineage.Where(ancestor => !ancestor.Module.Source.IsPython).ToList();
        if (own.Count == 0 || !IsEnforced(type))
        {
            return null;
        }

        return type.Lineage
            .Where(HasTrueAbstractMethods)
            .SelectMany(ancestor => ancestor.Declaration.Members.Values)
            .Where(IsAbstract)
            .Select(member => member.Name)
            .Where(name => IsAbstract(ClassLookup.Declared(type, name)!.Declaration))
            .FirstOrDefault(name => own.TrueForAll(ancestor => ancestor.Declaration.Writes.All(write =>
                write.Kind == DynamicWriteKind.Attribute || !StringSet.Of(write.Key, ancestor.Context).Match(name))));
    }

    /// <summary>Only <c>ABCMeta</c> refuses, and the classes of <c>collections.abc</c> bring it along.</summary>
    private static bool IsEnforced(ClassValue type) =>
        type.Metaclasses.Any(metaclass => metaclass?.Inherits("abc.ABCMeta") == true)
        || type.Lineage.Any(ancestor => ancestor.HasBase("typing.Protocol") && IsAbstractCollection(ancestor));

    private static bool IsAbstractCollection(ClassValue type) =>
        type.Module.Source.IsPython && type.Module.Name is "typing" or "_collections_abc";

    /// <summary>Stubs mark methods abstract for type checkers alone, except in Python's <c>abc</c> modules.</summary>
    private static bool HasTrueAbstractMethods(ClassValue type)
    {
        if (type.Module.Source.IsPython)
        {
            return type.Module.Name.EndsWith(".abc", StringComparison.Ordinal);
        }

        return type.Module.Source.Dependency is not null && type.Module.Summary?.IsStub == false;
    }

    private static bool IsAbstract(Declaration member) =>
        member.Value is FunctionTerm method
        && method.Function.Decorators.Any(decorator => SyntacticNames.Last(decorator)
            is "abstractmethod" or "abstractproperty" or "abstractclassmethod" or "abstractstaticmethod");
}
