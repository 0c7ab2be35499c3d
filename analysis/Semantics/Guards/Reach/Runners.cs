using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Finds where one of the project's functions runs a function that it is handed, as <c>when_new</c> does with the
/// argument of <c>when_new(lambda: lib.New())</c>.
/// </summary>
internal static class Runners
{
    /// <summary>
    /// The places that use a lambda: in the function that it is passed to, or by the name that it has.
    /// </summary>
    public static List<Reference> OfLambda(CheckedFile file, FunctionDeclaration lambda)
    {
        var passed = InCallees(file, file.ProjectFiles.ReferencesIn(file).AllCalls, IsTheLambda);
        return [.. passed, .. Reads(file, use => IsTheLambda(use.Value))];

        bool IsTheLambda(Term term) => term is FunctionTerm function && function.Function == lambda;
    }

    /// <summary>The places that use a function which is named as an argument; none when it is no argument.</summary>
    public static List<Reference> OfFunction(CheckedFile file, Use mention)
    {
        var term = TermOf(mention);
        var calls = file.ProjectFiles.ReferencesIn(file).AllCalls.Where(call => call.Span.Line == mention.Span.Line);
        return InCallees(file, calls, argument => ReferenceEquals(argument, term));
    }

    /// <summary>For each of the project's decorators on a function, the places where its wrapper calls it.</summary>
    public static IEnumerable<List<Reference>> OfDecorators(CheckedFile file, FunctionDeclaration function) =>
        function.Decorators.Select(decorator => InDecorator(file, decorator));

    public static Term TermOf(Use mention) => mention is NameUse name ? name.Value : ((MemberUse)mention).Member;

    private static List<Reference> InDecorator(CheckedFile file, Term decorator)
    {
        var callee = file.In(file.Environments.Floor).Evaluate(Term.Uncalled(decorator));
        if (callee is not FunctionValue { Module: { Source.IsProject: true, Path: { } path } } maker
            || file.ProjectFiles.Open(path) is not { } home)
        {
            return [];
        }

        // The function comes as the first parameter of the decorator, or of one that `@requires("x")` makes.
        return Reads(home, use => IsCallOfFirstParameter(use) && IsInside(use, maker.Declaration));

        static bool IsCallOfFirstParameter(NameUse use) =>
            use is { Call: not null, Value: ParameterTerm { Position: 0 } };
    }

    private static bool IsInside(Use use, FunctionDeclaration function) =>
        use.FlowContext.Scope.Outwards().Any(scope => IsSame(scope.Function, function));

    /// <summary>
    /// A file that is opened for its uses has declarations of its own, so they are compared by place.
    /// </summary>
    private static bool IsSame(FunctionDeclaration? one, FunctionDeclaration other) =>
        one?.Line == other.Line && one.Name == other.Name;

    private static List<Reference> Reads(CheckedFile file, Func<NameUse, bool> isWanted)
    {
        var reads = new List<Reference>();
        foreach (var use in file.Uses.Of<NameUse>().Where(isWanted))
        {
            reads.Add(new Reference(new Place(file, use)) { IsCall = use.Call is not null });
        }

        return reads;
    }

    private static List<Reference> InCallees(CheckedFile file, IEnumerable<CallUse> calls, Func<Term, bool> isHanded)
    {
        var context = file.In(file.Environments.Floor);
        var passing = calls.Select(use => use.Call).Where(call => call.Arguments.Any(one => isHanded(one.Value)));
        return [.. passing.SelectMany(call => InCallee(file, new CallInContext(call, context), isHanded))];
    }

    private static List<Reference> InCallee(CheckedFile file, CallInContext call, Func<Term, bool> isHanded)
    {
        if (FunctionConditions.ProjectCallee(call.Call, call.Context) is not { Module.Path: { } path } runner
            || file.ProjectFiles.Open(path) is not { } home)
        {
            return [];
        }

        var declaration = runner.Declaration;
        var binding = new ArgumentBinding(declaration, call, runner.Bound);
        return Reads(home, use => use.Value is ParameterTerm parameter
            && IsSame(parameter.Function, declaration)
            && binding.Argument(parameter.Position) is { } argument
            && isHanded(argument.Term));
    }
}
