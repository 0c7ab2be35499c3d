using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>Finds what fills an unannotated parameter of one of the project's functions.</summary>
internal sealed class ParameterSources(ProjectFlows flows, ParameterTerm term, Module module)
{
    /// <summary>How many calls that spell the function's name are examined.</summary>
    private const int MostCandidates = 40;

    /// <summary>The calls of a widely used function are alike, so the nearest ones stand for all.</summary>
    private const int MostCalls = 8;

    private readonly FunctionDeclaration _function = term.Function;
    private readonly ClassValue? _owner = term.Function.Owner is { } owner ? module.ClassOf(owner) : null;

    public Value Find()
    {
        var declared = DecoratorArguments.For(term, module.Context).Or(FromOverridden);
        if (declared.IsKnown)
        {
            return declared;
        }

        var calls = ProjectCalls().Concat(LibraryCalls()).Take(MostCalls);
        var callbacks = new CallbackArguments(flows, term, module).Find();
        return Value.Union(calls.Concat(callbacks).Append(Value.Unknown));
    }

    private IEnumerable<ClassValue> Ancestors => _owner?.Lineage.Skip(1) ?? [];

    /// <summary>What the method that this one overrides declares for the parameter.</summary>
    private Value FromOverridden()
    {
        foreach (var ancestor in Ancestors.SelectMany(type => type.StubDeclarations.Prepend(type)))
        {
            if (ancestor.Declaration.Members.GetValueOrDefault(_function.Name)?.Value is FunctionTerm overridden
                && Counterpart(overridden.Function)?.Annotation is { } annotation)
            {
                return Annotations.Of(annotation, ancestor.ContextFor(_owner!.Instance));
            }
        }

        return Value.Unknown;
    }

    private ParameterDeclaration? Counterpart(FunctionDeclaration overridden)
    {
        var named = overridden.Parameters.FirstOrDefault(parameter => parameter.Name == term.Parameter.Name);

        // A constructor need not take what its base's takes.
        if (named is not null || _function.Name is "__init__" or "__new__")
        {
            return named;
        }

        var placed = overridden.Parameters.ElementAtOrDefault(term.Position);
        return placed?.Kind is ParameterKind.Ordinary or ParameterKind.PositionalOnly ? placed : null;
    }

    private IEnumerable<Value> ProjectCalls()
    {
        foreach (var (use, context) in Candidates().Take(MostCandidates))
        {
            if (BindingOf(use.Call, context) is { } binding
                && binding.Argument(term.Position) is { } argument
                && !InstallationTests.Include(use.FlowContext.Guard, context))
            {
                yield return Narrowing.Apply(use.FlowContext.Guard, holds: true, argument.Term, argument.Context);
            }
        }
    }

    /// <summary>The calls that may be of the function, going by the name that they spell.</summary>
    private IEnumerable<(CallUse Use, EvaluationContext Context)> Candidates()
    {
        if (_owner is null || _function.Name != "__init__")
        {
            return CallsSpelling(_function.Name);
        }

        var family = flows.Subclasses.Of(_owner).Prepend(_owner).ToList();
        var constructions = family.Select(type => type.Declaration.Name).Distinct().SelectMany(CallsSpelling);
        var modules = family.Select(type => type.Module).Distinct();
        return constructions.Concat(modules.SelectMany(home => CallsIn(home, "__init__", "cls", "__class__")));
    }

    private IEnumerable<(CallUse Use, EvaluationContext Context)> CallsSpelling(string name)
    {
        // A lambda or a function inside another is called only from its own file.
        var isGlobal = module.Summary?.Names.ContainsKey(_function.Name) == true;
        if (_owner is null && !isGlobal)
        {
            return CallsIn(module, name);
        }

        return flows.FilesCalling(name, module)
            .SelectMany(found => found.File.Calls[name], (found, use) => (use, found.Context));
    }

    private IEnumerable<(CallUse Use, EvaluationContext Context)> CallsIn(Module home, params string[] names)
    {
        var calls = flows.UsesIn(home) is { } file ? names.SelectMany(name => file.Calls[name]) : [];
        return calls.Select(use => (use, home.Context));
    }

    /// <summary>How a call's arguments fill the function's parameters; null when it calls something else.</summary>
    private ArgumentBinding? BindingOf(CallTerm call, EvaluationContext context)
    {
        var site = new CallInContext(call, context);
        var callee = context.Evaluate(call.Callee);
        if (callee.Alternatives.Select(AsFunction).FirstOrDefault(MayBeTheFunction) is { } function)
        {
            return new ArgumentBinding(_function, site, function.Bound);
        }

        // `thing.load_rows(...)` on an unknown receiver: a name of several words seldom has a namesake.
        var isDistinctive = _function.Name.Contains('_', StringComparison.Ordinal);
        if (callee.IsKnown || _owner is null || !isDistinctive || SyntacticNames.IsDunder(_function.Name))
        {
            return null;
        }

        var bound = new FunctionValue(_function, module.Context, _owner.Instance).Bound;
        var binding = new ArgumentBinding(_function, site, bound);
        return call.Callee is MemberTerm { IsImport: false } && binding.Fits() ? binding : null;
    }

    private static FunctionValue? AsFunction(Value callee) =>
        (callee is ClassValue type ? ClassLookup.Declared(type, "__init__")?.Value : callee) as FunctionValue;

    /// <summary>Whether a callee is the function, or a method that it overrides and so may stand in for.</summary>
    private bool MayBeTheFunction(FunctionValue? callee)
    {
        if (callee is null || callee.Declaration.Name != _function.Name)
        {
            return false;
        }

        if (callee.Module == module && callee.Declaration.Line == _function.Line)
        {
            return true;
        }

        return _function.Name != "__init__"
            && callee.Receiver is InstanceValue receiver
            && _owner?.Mro.Contains(receiver.Class) == true;
    }

    /// <summary>What a library's base class passes in its own <c>self.handle(Request())</c>.</summary>
    private IEnumerable<Value> LibraryCalls()
    {
        var bases = Ancestors.Where(type => type.Module.Source.Dependency is not null).ToList();
        if (_function.Name == "__init__" || !bases.Exists(type => type.Declaration.Members.ContainsKey(_function.Name)))
        {
            yield break;
        }

        var bound = new FunctionValue(_function, module.Context, _owner!.Instance).Bound;
        var calls = bases.Select(type => type.Module).Distinct().SelectMany(home => CallsIn(home, _function.Name));
        foreach (var (use, context) in calls.Where(found => found.Use.Call.Callee is MemberTerm))
        {
            var binding = new ArgumentBinding(_function, new CallInContext(use.Call, context), bound);
            if (binding.Fits() && binding.Argument(term.Position) is { } argument)
            {
                yield return argument.Value;
            }
        }
    }
}
