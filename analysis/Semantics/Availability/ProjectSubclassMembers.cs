using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Finds a subclass in the project that has a member which its base lacks. A value of the base's type may be one.
/// </summary>
internal sealed class ProjectSubclassMembers(MemberTerm member, CheckedFile file, EvaluationContext context)
{
    private readonly string _name = member.Name;

    public bool MaySupply()
    {
        if (IsMadeOnTheSpot())
        {
            return false;
        }

        var bases = context.Evaluate(member.Receiver).Alternatives
            .OfType<InstanceValue>()
            .SelectMany(instance => PossibleBases(instance.Class))
            .Select(type => type.FullName)
            .ToList();
        return bases.Count > 0 && file.Environments.Flows.ModulesSpelling(_name, context.Module)
            .Where(module => CanReachFile(module.Path!))
            .SelectMany(module => module.Classes)
            .Any(type => Defines(type) && IsSupplier(type, bases));
    }

    /// <summary>
    /// What a library keeps in a module's variable is often a placeholder, for a plugin to replace with an object of
    /// the same family: <c>config.requirements = MyRequirements()</c>.
    /// </summary>
    private IEnumerable<ClassValue> PossibleBases(ClassValue type)
    {
        var holder = Definitions.SymbolOf(new TermInContext(member.Receiver, context));
        var mayBeReplaced = holder is { Owner: null, Module.Source.Dependency: not null };
        return mayBeReplaced ? type.Lineage.Where(ancestor => !ancestor.Module.Source.IsPython) : [type];
    }

    /// <summary>Whether the project itself constructs the receiver, so that its exact class is known.</summary>
    private bool IsMadeOnTheSpot()
    {
        var origin = Definitions.Follow(new TermInContext(member.Receiver, context));
        return origin.Context.Module.Source.IsProject && origin.Term switch
        {
            CallTerm call => origin.Context.Evaluate(call.Callee) is ClassValue,
            LiteralTerm { Kind: not Syntax.LiteralKind.None } or CollectionTerm => true,
            _ => false,
        };
    }

    /// <summary>Whether a class that defines the member, or one that mixes it in, derives from any of some.</summary>
    private bool IsSupplier(ClassValue type, List<string> bases)
    {
        var family = file.Environments.Flows.Subclasses.Of(type).Prepend(type);
        var ancestors = family.SelectMany(one => one.Lineage);
        return ancestors.Any(ancestor => bases.Contains(ancestor.FullName)) && !CallsSuper(type);
    }

    private bool Defines(ClassValue type) =>
        type.Declaration.Members.ContainsKey(_name) || type.Declaration.Attributes.ContainsKey(_name);

    /// <summary>A test's subclass says nothing of the values that users pass to shipped code.</summary>
    private bool CanReachFile(string path)
    {
        var project = file.Environments.Project;
        return project.IsShipped(path) || !project.IsShipped(file.Path);
    }

    /// <summary>An override that calls <c>super()</c> needs the base's member as much as anyone.</summary>
    private bool CallsSuper(ClassValue type)
    {
        var mentions = file.Environments.References.In(type.Module.Path!)?.Mentions[_name] ?? [];
        return mentions.Any(use => use is MemberUse { Member.Receiver: SuperTerm super, FlowContext.Branch: null }
            && super.Class.Line == type.Declaration.Line);
    }
}
