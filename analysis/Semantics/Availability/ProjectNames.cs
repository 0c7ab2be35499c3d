using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.References;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Whether the project itself defines a name, anywhere and on anything.</summary>
internal static class ProjectNames
{
    /// <summary>A name that more files than this spell is taken for the project's own.</summary>
    private const int FileBudget = 100;

    public static bool MayDefine(SoughtName sought, ProjectReferences references) =>
        AnyFile(sought.Method.Name, references, file => IsDefinedIn(file, sought));

    /// <summary>Whether a file defines the method, or for a keyword, a method of that name that may take it.</summary>
    public static bool IsDefinedIn(BoundFile file, SoughtName sought)
    {
        var name = sought.Method.Name;
        return file.Summary.Patches.Contains(name) || file.Uses.Any(use => use switch
        {
            FunctionUse definition => definition.Function.Name == name && MayTake(definition.Function, sought.Keyword),
            NameBinding { Kind: BindingKind.Definition, Value: FunctionTerm } => false,
            NameBinding binding => binding.Name == name && binding.Home.Function is null,
            MemberUse member => member.Access == Access.Write && member.Member.Name == name,

            // SimpleNamespace(name=...), and setattr(self, "name", ...)
            KeywordUse passed => passed.Keyword == name,
            CallUse { Call.Callee: GlobalTerm { Name: "hasattr" or "getattr" } } => false,
            CallUse call => sought.Keyword is null && Spells(call.Call, name),
            _ => false,
        });
    }

    /// <summary>Whether a function bears a fixture's name, or a string does, as in <c>fixture(name="x")</c>.</summary>
    public static bool MayDefineFixture(string name, ProjectReferences references) =>
        AnyFile(name, references, file => file.Uses.Any(use => use switch
        {
            NameBinding binding => binding.Name == name && binding.Home.Function is null,
            CallUse call => IsFixtureMaker(SyntacticNames.Last(call.Call.Callee)) && Spells(call.Call, name),
            _ => false,
        }));

    private static bool IsFixtureMaker(string? callee) => callee is "fixture" or "parametrize";

    private static bool AnyFile(string name, ProjectReferences references, Func<BoundFile, bool> defines)
    {
        var paths = references.PathsSpelling(name);
        if (!references.IsComplete || paths.Count > FileBudget)
        {
            return true;
        }

        return paths.Select(references.In).Any(file => file is null || defines(file.Bound));
    }

    private static bool MayTake(FunctionDeclaration function, string? keyword) =>
        keyword is null
        || !function.Decorators.IsEmpty
        || function.Parameters.Any(one => one.Name == keyword || one.Kind == ParameterKind.DoubleStar);

    private static bool Spells(CallTerm call, string name) => KeywordLookup.Mentions(call, name);
}
