using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>Binds the arguments of a call to a list of parameters, as Python does, and says why that fails.</summary>
internal static class SignatureBinding
{
    /// <summary>Null when the call binds, or may once <c>*args</c> and <c>**kwargs</c> are unpacked.</summary>
    /// <param name="isBound">A receiver fills the first parameter.</param>
    public static Mismatch? Bind(
        ImmutableArray<ArgumentTerm> arguments, ImmutableArray<ParameterDeclaration> parameters, bool isBound)
    {
        var written = 0;
        foreach (var argument in arguments)
        {
            if (argument.Keyword is { } keyword && !AcceptsKeyword(parameters, keyword))
            {
                return new Mismatch(MismatchKind.UnknownKeyword, keyword);
            }

            written += argument.Kind == ArgumentKind.Positional ? 1 : 0;
        }

        var given = isBound ? written + 1 : written;
        var filled = FillByPosition(arguments, parameters, given);
        if (filled is null || (filled < given && !Has(parameters, ParameterKind.Star)))
        {
            return new Mismatch(MismatchKind.TooManyArguments, "") { Positional = written };
        }

        foreach (var parameter in parameters.AsSpan()[filled.Value..])
        {
            if (IsRequired(parameter) && !MayBeGiven(parameter, arguments))
            {
                return new Mismatch(MismatchKind.MissingArgument, parameter.Name);
            }
        }

        return null;
    }

    /// <summary>
    /// The first required parameter of one method for which another method has no place, by position or by name.
    /// </summary>
    public static ParameterDeclaration? FirstUnmatched(FunctionDeclaration method, FunctionDeclaration other)
    {
        var places = Has(other.Parameters, ParameterKind.Star) ? int.MaxValue : other.Parameters.Count(IsPositional);
        return method.Parameters
            .Where((parameter, position) => !IsPositional(parameter) || position >= places)
            .FirstOrDefault(parameter => IsRequired(parameter) && !AcceptsKeyword(other.Parameters, parameter.Name));
    }

    public static bool IsPositional(ParameterDeclaration parameter) =>
        parameter.Kind is ParameterKind.PositionalOnly or ParameterKind.Ordinary;

    public static bool IsRequired(ParameterDeclaration parameter) =>
        parameter is { Default: null, Kind: not (ParameterKind.Star or ParameterKind.DoubleStar) };

    private static bool IsNameable(ParameterDeclaration parameter) =>
        parameter.Kind is ParameterKind.Ordinary or ParameterKind.KeywordOnly;

    /// <summary>How many parameters the positional arguments fill; null when a keyword names one too.</summary>
    private static int? FillByPosition(
        ImmutableArray<ArgumentTerm> arguments, ImmutableArray<ParameterDeclaration> parameters, int given)
    {
        var filled = 0;
        while (filled < Math.Min(given, parameters.Length) && IsPositional(parameters[filled]))
        {
            if (IsGivenByKeyword(parameters[filled], arguments))
            {
                return null;
            }

            filled++;
        }

        return filled;
    }

    private static bool Has(ImmutableArray<ParameterDeclaration> parameters, ParameterKind kind) =>
        parameters.Any(parameter => parameter.Kind == kind);

    private static bool AcceptsKeyword(ImmutableArray<ParameterDeclaration> parameters, string keyword) =>
        parameters.Any(one => one.Kind == ParameterKind.DoubleStar || (one.Name == keyword && IsNameable(one)));

    private static bool IsGivenByKeyword(ParameterDeclaration parameter, ImmutableArray<ArgumentTerm> arguments) =>
        IsNameable(parameter) && arguments.Any(argument => argument.Keyword == parameter.Name);

    private static bool MayBeGiven(ParameterDeclaration parameter, ImmutableArray<ArgumentTerm> arguments) =>
        arguments.Any(argument => argument.Kind switch
        {
            ArgumentKind.Star => IsPositional(parameter),
            ArgumentKind.DoubleStar => IsNameable(parameter),
            _ => argument.Keyword == parameter.Name && IsNameable(parameter),
        });
}
