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
        var keywords = arguments.Select(argument => argument.Keyword).OfType<string>().ToList();
        if (keywords.Find(keyword => !AcceptsKeyword(parameters, keyword)) is { } stray)
        {
            return new Mismatch(MismatchKind.UnknownKeyword, stray);
        }

        var written = arguments.Count(argument => argument.Kind == ArgumentKind.Positional);
        var filled = isBound ? written + 1 : written;
        var byPosition = parameters.TakeWhile(IsPositional).Take(filled).ToList();
        var overflows = byPosition.Count < filled && !Has(parameters, ParameterKind.Star);
        if (overflows || byPosition.Exists(IsGivenByKeyword))
        {
            return new Mismatch(MismatchKind.TooManyArguments, "") { Positional = written };
        }

        var missing = parameters.Skip(byPosition.Count)
            .Where(parameter => IsRequired(parameter) && !IsGivenByKeyword(parameter))
            .FirstOrDefault(parameter => !MayBeUnpackedInto(parameter, arguments));
        return missing is null ? null : new Mismatch(MismatchKind.MissingArgument, missing.Name);

        bool IsGivenByKeyword(ParameterDeclaration parameter) =>
            IsNameable(parameter) && keywords.Contains(parameter.Name);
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

    private static bool Has(ImmutableArray<ParameterDeclaration> parameters, ParameterKind kind) =>
        parameters.Any(parameter => parameter.Kind == kind);

    private static bool AcceptsKeyword(ImmutableArray<ParameterDeclaration> parameters, string keyword) =>
        Has(parameters, ParameterKind.DoubleStar)
        || parameters.Any(parameter => parameter.Name == keyword && IsNameable(parameter));

    private static bool MayBeUnpackedInto(ParameterDeclaration parameter, ImmutableArray<ArgumentTerm> arguments) =>
        arguments.Any(argument => argument.Kind switch
        {
            ArgumentKind.Star => IsPositional(parameter),
            ArgumentKind.DoubleStar => IsNameable(parameter),
            _ => false,
        });
}
