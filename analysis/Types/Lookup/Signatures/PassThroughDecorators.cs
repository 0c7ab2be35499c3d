using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// Recognises the decorators that leave a function's arguments alone: one that returns the function itself, and one
/// whose wrapper is <c>def wrapper(*args, **kwargs): return function(*args, **kwargs)</c>.
/// </summary>
internal static class PassThroughDecorators
{
    /// <summary>Whether every decorator on a function is of that kind.</summary>
    public static bool AreAllOn(FunctionValue function)
    {
        var wrappers = function.Decoration.Wrappers;
        return wrappers.IsEmpty || Reaches(Decoration.Replacement(function), function.Declaration, wrappers.Length);
    }

    private static bool Reaches(Value replacement, FunctionDeclaration decorated, int wrappersLeft)
    {
        if (replacement is not FunctionValue wrapper)
        {
            return false;
        }

        if (wrapper.Declaration == decorated)
        {
            return true;
        }

        var body = wrapper.Declaration.Body;
        if (wrappersLeft == 0 || body.Forwards.IsEmpty || !body.Keywords.IsEmpty)
        {
            return false;
        }

        return body.Forwards.Select(forward => (CallTerm)forward.Value).All(call =>
            PassesOwnParameters(call, wrapper.Declaration)
            && Reaches(wrapper.Context.Evaluate(call.Callee), decorated, wrappersLeft - 1));
    }

    private static bool PassesOwnParameters(CallTerm call, FunctionDeclaration wrapper) =>
        wrapper.Parameters is [.., { Kind: ParameterKind.Star }, { Kind: ParameterKind.DoubleStar }]
        && wrapper.Parameters.All(parameter => parameter.Default is null)
        && call.Arguments.Select(argument => PositionIn(wrapper, argument))
            .SequenceEqual(Enumerable.Range(0, wrapper.Parameters.Length));

    /// <summary>Which of a wrapper's parameters an argument is; -1 for anything else.</summary>
    private static int PositionIn(FunctionDeclaration wrapper, ArgumentTerm argument)
    {
        if (argument.Value is not ParameterTerm passed || passed.Function != wrapper)
        {
            return -1;
        }

        var isUnpacked = argument.Kind is ArgumentKind.Star or ArgumentKind.DoubleStar;
        return isUnpacked == SignatureBinding.IsPositional(passed.Parameter) ? -1 : passed.Position;
    }
}
