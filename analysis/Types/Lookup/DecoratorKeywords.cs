using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>The keywords that a function's decorators take for themselves, before the function sees them.</summary>
internal static class DecoratorKeywords
{
    /// <summary>Whether a decorator spells the keyword: <c>def wrapper(*args, retries=0, **kwargs)</c>.</summary>
    public static bool AreSureToTake(FunctionValue function, string keyword) =>
        function.Decoration.Wrappers
            .Select(wrapper => function.Context.Evaluate(Term.Uncalled(wrapper)))
            .Any(decorator => Spells(decorator, keyword));

    /// <summary>Whether a decorator is given the keyword's name, or is not understood.</summary>
    public static bool MayTake(FunctionValue function, string keyword) =>
        function.Decoration.Wrappers.Any(wrapper => MayTake(wrapper, function.Context, keyword));

    private static bool Spells(Value decorator, string keyword) => decorator switch
    {
        FunctionValue function => function.Declaration.Body.Keywords.Contains(keyword),
        ClassValue type => type.Declaration.Members.Values.Any(member => IsWrapperTaking(member, keyword)),
        _ => false,
    };

    private static bool IsWrapperTaking(Declaration member, string keyword) =>
        member.Value is FunctionTerm { Function: var method }
        && method.Name is not ("__init__" or "__new__")
        && method.Parameters is [.., { Kind: ParameterKind.DoubleStar }]
        && ArgumentBinding.Takes(method, keyword);

    private static bool MayTake(Term wrapper, EvaluationContext context, string keyword)
    {
        if (wrapper is CallTerm call && KeywordLookup.Mentions(call, keyword))
        {
            return true;
        }

        var decorators = context.Evaluate(Term.Uncalled(wrapper)).Alternatives;
        return decorators.Any(decorator => MayTake(decorator, keyword));
    }

    private static bool MayTake(Value decorator, string keyword) => decorator switch
    {
        FunctionValue function => function.Declaration.Body.Keywords.Contains(keyword),
        ClassValue type => CallMayTake(type, keyword),
        InstanceValue instance => CallMayTake(instance.Class, keyword),
        _ => !Decoration.IsPythons(decorator),
    };

    private static bool CallMayTake(ClassValue decorator, string keyword)
    {
        if (ClassLookup.Declared(decorator, "__call__")?.Declaration.Value is not FunctionTerm call)
        {
            return true;
        }

        return ArgumentBinding.Takes(call.Function, keyword) || call.Function.Body.Keywords.Contains(keyword);
    }
}
