using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Finds where the project refers to the functions, methods and classes of one file.</summary>
internal sealed class DefinitionReferences(CheckedFile home)
{
    private readonly Dictionary<(int Line, string Name, CheckedFile In), List<Reference>> _found = [];

    /// <summary>
    /// The references from outside the definition itself, nearest first. Files are parsed on the way.
    /// </summary>
    public IEnumerable<Reference> To(Scope definition)
    {
        foreach (var reference in In(home, definition))
        {
            yield return reference;
        }

        // What is defined in a function can be named only there.
        if (definition.Outer!.Function is not null)
        {
            yield break;
        }

        var paths = home.ProjectFiles.PathsSpelling(definition.Name!, home);
        var elsewhere = home.ProjectFiles.Open(paths).SelectMany(file => In(file, definition));
        foreach (var reference in Exports.ByStar(home, definition).Concat(elsewhere))
        {
            yield return reference;
        }
    }

    private List<Reference> In(CheckedFile file, Scope definition)
    {
        var key = (Place.LineOf(definition), definition.Name!, file);
        if (!_found.TryGetValue(key, out var references))
        {
            references = [.. Mentions(file, definition).Concat(FixtureRequests(file, definition))];
            _found[key] = references;
        }

        return references;
    }

    private IEnumerable<Reference> Mentions(CheckedFile file, Scope definition)
    {
        var mentions = file.ProjectFiles.ReferencesIn(file).Mentions[definition.Name!];
        foreach (var use in mentions.Where(use => Reference.Runs(use, file) && !IsInside(use, file, definition)))
        {
            if (KindOf(use, file, definition) is not { } kind || IsOnlyTestedFor(use, file))
            {
                continue;
            }

            var isCall = use is NameUse { Call: not null } or MemberUse { Call: not null };
            var runners = isCall || definition.Function is null ? [] : Runners.OfFunction(file, use);
            var direct = new Reference(PlaceOf(use, file), kind) { IsCall = isCall, Subclass = Deriving(use, file) };

            // A function that is handed over runs only where both the handing and the running do.
            var isHandedOverFreely = runners.Count > 0 && ReferenceEquals(use.FlowContext.Guard, Term.True);
            foreach (var reference in isHandedOverFreely ? runners : [direct])
            {
                yield return reference;
            }
        }
    }

    /// <summary>An entry of <c>{1: old, 2: new}[MAJOR]</c> is taken to be under a test of what picks it.</summary>
    private static Place PlaceOf(Use use, CheckedFile file)
    {
        var table = file.Uses.Of<IndexUse>()
            .FirstOrDefault(index => index.Index.Receiver is CollectionTerm && index.Span.Holds(use.Span));
        if (table is null)
        {
            return new Place(file, use);
        }

        var isPicked = new OperationTerm("match", [table.Index.Index]);
        return new Place(file, use.FlowContext.Assuming(isPicked), use.Span.Line);
    }

    /// <summary>A test asks for a fixture by having a parameter of its name.</summary>
    private IEnumerable<Reference> FixtureRequests(CheckedFile file, Scope definition)
    {
        if (definition.Function is not { } fixture || !IsFixture(fixture))
        {
            return [];
        }

        return file.Uses.Of<FunctionUse>()
            .Where(use => use.Function.Parameters.Any(parameter => parameter.Name == fixture.Name))
            .Select(use => new Reference(Place.Inside(file, use)));
    }

    private bool IsFixture(FunctionDeclaration function) => function.Decorators.Any(
        decorator => KnownCalls.Has(decorator, home.In(home.Environments.Floor), FunctionRole.DeclaresFixture));

    private bool IsInside(Use use, CheckedFile file, Scope definition) => file == home
        && use.FlowContext.Scope.Outwards().Any(
            scope => scope.Name == definition.Name && Place.LineOf(scope) == Place.LineOf(definition));

    /// <summary>Null when the use does not mean the definition, or does not run it.</summary>
    private ReferenceKind? KindOf(Use use, CheckedFile file, Scope definition)
    {
        var context = file.In(file.Environments.Floor);
        var isMember = definition.Outer!.Class is not null;
        switch (use)
        {
            case NameUse { Value: ParameterTerm }:
                return null;
            case NameUse when isMember:
                var isInSameClass = file == home && use.FlowContext.Scope.Class?.Line == definition.Outer.Class!.Line;
                return isInSameClass ? ReferenceKind.Certain : null;
            case NameUse name:
                return file == home ? ReferenceKind.Certain : KindOf(context.Evaluate(name.Value), definition);
            case MemberUse { Access: Access.Read } member when isMember:
                return KindOfMember(Members.Find(member.Member, context), definition);
            case MemberUse { Access: Access.Read } member when definition.Outer.IsModule:
                var holder = context.Evaluate(member.Member.Receiver);
                return holder.Alternatives.Any(value => value is Module)
                    ? KindOf(context.Evaluate(member.Member), definition)
                    : null;
            case MemberUse { Access: Access.Import } import when definition.Outer.IsModule:
                var isSame = KindOf(context.Evaluate(import.Member), definition) == ReferenceKind.Certain;
                return isSame ? KindOfImport(import, file) : null;
            default:
                return null;
        }
    }

    private ReferenceKind? KindOf(Value value, Scope definition)
    {
        if (value.Alternatives.Any(one => IsDefinedBy(one, definition)))
        {
            return ReferenceKind.Certain;
        }

        return value.IsKnown ? null : ReferenceKind.Namesake;
    }

    private bool IsDefinedBy(Value value, Scope definition) => value switch
    {
        FunctionValue function => function.Module.Path == home.Path && function.Declaration.Name == definition.Name,
        ClassValue type => type.Module.Path == home.Path && type.Declaration.Name == definition.Name,
        _ => false,
    };

    /// <summary>An import runs nothing, but a re-export hands the name to users.</summary>
    private static ReferenceKind? KindOfImport(MemberUse import, CheckedFile file)
    {
        if (!import.FlowContext.Scope.IsModule)
        {
            return null;
        }

        if (Exports.IsReexported(file, import.Member.Name))
        {
            return ReferenceKind.Certain;
        }

        return import.FlowContext.Branch is null ? null : ReferenceKind.ConditionalImport;
    }

    private ReferenceKind? KindOfMember(Lookup found, Scope method)
    {
        if (found.Symbols.IsEmpty)
        {
            var isSurelyMeant = found.IsUnknown && SourceText.IsDistinctive(method.Name!);
            return isSurelyMeant ? ReferenceKind.Certain : ReferenceKind.Namesake;
        }

        var type = home.In(home.Environments.Floor).Module.ClassOf(method.Outer!.Class!);
        if (found.Symbols.Any(symbol => symbol.Owner is { } owner && type.Inherits(owner.FullName)))
        {
            return ReferenceKind.Certain;
        }

        // The project's protocol may stand for any class that has the method.
        var isStructural = found.Symbols.Any(symbol => symbol.Owner?.HasBase("typing.Protocol") == true);
        return isStructural ? ReferenceKind.Namesake : null;
    }

    /// <summary><c>isinstance(value, NewAdapter)</c> makes no adapter.</summary>
    private static bool IsOnlyTestedFor(Use use, CheckedFile file)
    {
        var calls = file.ProjectFiles.ReferencesIn(file).Calls;
        var term = Runners.TermOf(use);
        return calls["isinstance"].Concat(calls["issubclass"])
            .Any(test => test.Span.Line == use.Span.Line && ReferenceEquals(test.Call.Argument(1), term));
    }

    /// <summary>The class among whose bases a use stands.</summary>
    private static Scope? Deriving(Use use, CheckedFile file)
    {
        var subclass = file.ProjectFiles.ReferencesIn(file).Classes
            .FirstOrDefault(type => type.BaseSpans.Any(span => span.Holds(use.Span)));
        return subclass is null ? null : new Scope(subclass.FlowContext, subclass.Class);
    }
}
