using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.References;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Finds a subclass in the project that has a member which its base lacks. A value of the base's type may be one.
/// </summary>
internal sealed class ProjectSubclassMembers(MemberTerm member, CheckedFile file, EvaluationContext context)
{
    /// <summary>How many of the files that spell the member's name are parsed.</summary>
    private const int FileBudget = 60;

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
        return bases.Count > 0 && DefiningClasses()
            .SelectMany(type => type.Lineage)
            .Any(ancestor => bases.Contains(ancestor.FullName));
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

    /// <summary>The project's classes that define the member, and those that mix them in.</summary>
    private IEnumerable<ClassValue> DefiningClasses()
    {
        var environments = file.Environments;
        var paths = environments.References.PathsSpelling(_name).Where(CanReachFile).Take(FileBudget);
        foreach (var other in paths.Select(environments.References.In).OfType<FileReferences>())
        {
            foreach (var use in other.Classes.Where(use => Defines(use.Class, other)))
            {
                var module = context.Environment.WholeProgram.Importer.AtPath(other.Path);
                var type = module.ClassOf(use.Class);
                foreach (var one in environments.Flows.Subclasses.Of(type).Prepend(type))
                {
                    yield return one;
                }
            }
        }
    }

    /// <summary>A test's subclass says nothing of the values that users pass to shipped code.</summary>
    private bool CanReachFile(string path)
    {
        var project = file.Environments.Project;
        return project.IsShipped(path) || !project.IsShipped(file.Path);
    }

    /// <summary>An override that calls <c>super()</c> needs the base's member as much as anyone.</summary>
    private bool Defines(ClassDeclaration type, FileReferences home)
    {
        var isDeclared = type.Members.ContainsKey(_name) || type.Attributes.ContainsKey(_name);
        return isDeclared && !home.Mentions[_name].Any(use =>
            use is MemberUse { Member.Receiver: SuperTerm super, FlowContext.Arm: null } && super.Class == type);
    }
}
