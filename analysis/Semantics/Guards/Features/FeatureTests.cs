using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Carries out tests for a feature, such as <c>hasattr</c> or a tried import, in one environment.</summary>
internal static class FeatureTests
{
    /// <summary>How far <c>signature(function)</c> may lie behind the term that lists its parameters.</summary>
    private const int MostSignatureSteps = 8;

    /// <summary>What must be true for a feature test to pass, or to fail. Null when the term is no such test.</summary>
    public static Condition? Read(TermInContext test, bool holds) => test.Term switch
    {
        CallTerm call => ReadCall(call, test.Context, holds),
        OperationTerm { Operator: "in", Operands: [var key, var table] } =>
            ReadMembership(key, test with { Term = table }, holds),
        OperationTerm { Operator: "not in", Operands: [var key, var table] } =>
            ReadMembership(key, test with { Term = table }, !holds),
        OperationTerm { Operator: OperationTerm.Succeeds } attempt =>
            ReadAttempt(attempt.Operands, test.Context, holds),
        _ => null,
    };

    public static bool IsGetattrWithDefault(Term term) =>
        term is CallTerm { Callee: GlobalTerm { Name: "getattr" }, Arguments.Length: 3 };

    /// <summary>What must be true for a module to import, or to fail to.</summary>
    public static Condition Imports(string module, EvaluationContext context, bool holds) =>
        ReadAttempt([new ModuleTerm(0, module)], context, holds);

    private static Condition? ReadCall(CallTerm call, EvaluationContext context, bool holds)
    {
        switch (call.Callee, call.Arguments)
        {
            case (GlobalTerm { Name: "hasattr" }, [var holder, var name]):
                return HasAttribute(new TermInContext(holder.Value, context), name.Value, context, holds);
            case (GlobalTerm { Name: "getattr" }, [_, _, { Value: LiteralTerm fallback }])
                when Constant.Of(fallback)?.IsTruthy == true:
                // `getattr(settings, "ENABLED", True)` is an option, which holds without the attribute too.
                return Condition.Always;
            case (GlobalTerm { Name: "getattr" }, [var holder, var name, _]):
                // An object's data may be there and be false, so its failing proves nothing.
                var receiver = new TermInContext(holder.Value, context);
                var isDecisive = holds || !IsPlainData(receiver, name.Value);
                return isDecisive ? HasAttribute(receiver, name.Value, context, holds) : Condition.Always;
            case (GlobalTerm { Name: "isinstance" }, [var subject, var type]) when !holds:
                return IsSurelyInstance(subject.Value, type.Value, context) ? new TrustedTest(key: null) : null;
        }

        if (!KnownCalls.Has(call, context, FunctionRole.FindsModule))
        {
            return null;
        }

        var module = StringSet.Of(call.Argument(0) ?? Term.Unknown, context).Only;
        return module is null ? null : Imports(module, context, holds);
    }

    /// <summary>
    /// Whether <c>isinstance(subject, type)</c> passes here. The code for when it fails is then meant for what another
    /// release returns, as in <c>if not isinstance(entry_points(), dict):</c>.
    /// </summary>
    private static bool IsSurelyInstance(Term subject, Term type, EvaluationContext context)
    {
        if (context.Evaluate(subject) is not InstanceValue instance)
        {
            return false;
        }

        var tested = type is CollectionTerm several ? several.Items : [type];
        return tested.Select(context.Evaluate).OfType<ClassValue>().Any(instance.Class.Mro.Contains);
    }

    /// <summary>What must be true for the body of a <c>try</c> to succeed, or to fail.</summary>
    private static Condition ReadAttempt(IReadOnlyList<Term> tried, EvaluationContext context, bool holds)
    {
        var tests = tried
            .SelectMany(term => FeatureLookup.MadeBy(term, context))
            .Select(lookup => lookup.ToTest(holds))
            .ToList();
        var companions = tried.OfType<ModuleTerm>()
            .Where(module => module.Level == 0)
            .Select(module => new CompanionTest(module.Name.Split('.')[0], holds));

        // One missing name is enough to make it fail.
        var surelyFails = !holds && tests.Exists(test => test.Passes);
        return Condition.All(surelyFails ? Condition.Always : Condition.All(tests), Condition.All(companions));
    }

    /// <summary><c>key in table</c>, where the table, or a name that holds it, lists what something has.</summary>
    private static Condition? ReadMembership(Term key, TermInContext table, bool holds) => Definitions.Trail(table)
        .Select(listing => ReadListing(new TermInContext(key, table.Context), listing, holds))
        .FirstOrDefault(condition => condition is not null);

    private static Condition? ReadListing(TermInContext key, TermInContext listing, bool holds)
    {
        if (ListedObject(listing.Term) is { } holder)
        {
            return HasAttribute(listing with { Term = holder }, key.Term, key.Context, holds);
        }

        if (StringSet.Of(key.Term, key.Context).Only is not { } name)
        {
            return null;
        }

        // "numpy" in sys.modules
        if (holds && listing.Term is MemberTerm { Name: "modules" or "stdlib_module_names" })
        {
            return Imports(name, key.Context, holds);
        }

        if (InspectedFunction(listing, MostSignatureSteps) is not { } function)
        {
            return null;
        }

        return new FeatureLookup(name, KeywordLookup.Find(function, name, null), function).ToTest(holds);
    }

    /// <summary>The object whose attributes a term lists, as <c>dir(module)</c> does.</summary>
    private static Term? ListedObject(Term listing) => listing switch
    {
        CallTerm { Callee: GlobalTerm { Name: "dir" or "vars" }, Arguments: [var only] } => only.Value,
        MemberTerm { Name: "__dict__" or "__all__" or "__members__" } member => member.Receiver,
        _ => null,
    };

    /// <summary>The function whose parameters a term lists, as <c>signature(function).parameters</c> does.</summary>
    private static Value? InspectedFunction(TermInContext listing, int stepsLeft)
    {
        switch (listing.Term)
        {
            case CallTerm { Arguments: [var first, ..] } call when ReadsSignatures(SyntacticNames.Last(call.Callee)):
                return listing.Context.Evaluate(first.Value);
            case MemberTerm { Name: "__code__" } code:
                return listing.Context.Evaluate(code.Receiver);
        }

        var inner = listing.Term switch
        {
            MemberTerm member => listing with { Term = member.Receiver },
            GlobalTerm => Definitions.Step(listing),
            IndexTerm index => listing with { Term = index.Receiver },
            CallTerm call => listing with { Term = call.Argument(0) ?? call.Callee },
            _ => null,
        };
        return inner is null || stepsLeft == 0 ? null : InspectedFunction(inner.Value, stepsLeft - 1);
    }

    /// <summary><c>signature</c>, <c>getfullargspec</c>, or a helper such as <c>get_func_args</c>.</summary>
    private static bool ReadsSignatures(string? name) => name is not null
        && (name == "signature"
            || name.Contains("args", StringComparison.Ordinal)
            || name.Contains("param", StringComparison.Ordinal));

    private static Condition HasAttribute(TermInContext holder, Term name, EvaluationContext context, bool holds)
    {
        if (StringSet.Of(name, context).Only is not { } text)
        {
            return Condition.Always;
        }

        var receiver = holder.Value;
        var found = Members.Find(receiver, text);
        if (!holds && receiver is not ClassValue && IsOptionalData(found))
        {
            return Condition.Always;
        }

        var test = new FeatureLookup(text, found, receiver).ToTest(holds);
        if (receiver is Module || found.IsPresent)
        {
            return test;
        }

        // No release declares `request.user` or `settings.SITE_ID`, so a test for one is about the object.
        var isAboutObject = receiver.WithoutNone is InstanceValue instance && !IsDeclaredAtEitherEnd(instance, text);
        if (isAboutObject)
        {
            test = new FeatureTest(text, keys: [], test.Passes);
        }

        // A library may still put an attribute of its own on the object, or on one of the project's classes.
        var isProjects = found.Searched.All(source => source.Dependency is null);
        var mayBeStamped = found.IsUnknown || (holds && (isAboutObject || isProjects));
        var unknownHolder = receiver.IsKnown ? null : holder.Term;
        return mayBeStamped ? Condition.All(test, new ValueFeatureTest(unknownHolder, text, holds)) : test;
    }

    private static bool IsDeclaredAtEitherEnd(InstanceValue instance, string name)
    {
        var environments = instance.Class.Module.Environment.Environments;
        PythonEnvironment[] ends = [environments.Floor, environments.Newest];
        return Array.Exists(ends, end => Members.Find(end.Translator.Translate(instance), name).IsPresent);
    }

    /// <summary>
    /// An instance may lack an attribute that its class sets only sometimes. But where the floor's class never sets it,
    /// the test is for the release.
    /// </summary>
    private static bool IsOptionalData(Lookup found)
    {
        if (found.Symbol is not { Owner: { } owner, Declaration.Value: not FunctionTerm } attribute)
        {
            return false;
        }

        var atFloor = DottedNames.Find(owner.FullName, owner.Module.Environment.Environments.Floor).Value;
        return owner.Module.Source.IsProject
            || (atFloor is ClassValue type && Members.Find(type.Instance, attribute.Name).IsPresent);
    }

    /// <summary>Whether an attribute is neither a module's nor a method.</summary>
    private static bool IsPlainData(TermInContext holder, Term name)
    {
        if (holder.Value is Module)
        {
            return false;
        }

        var found = SyntacticNames.Text(name) is { } text ? Members.Find(holder.Value, text) : Lookup.Unknown;
        return found.Value is not FunctionValue;
    }
}
