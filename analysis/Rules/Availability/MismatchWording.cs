using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>Words what a release does not allow, as the subject of a headline.</summary>
internal static class MismatchWording
{
    /// <summary>"Calling `Parameter.make_metavar` without `ctx`", or just the API when it is missing whole.</summary>
    public static string Subject(string name, Mismatch? mismatch)
    {
        if (mismatch is null)
        {
            var words = name.Split(' ');
            return words is ["fixture", var fixture] ? $"The {Quote.Code(fixture)} fixture" : Wording.Api(name);
        }

        var api = Wording.Api(name.Split('(')[0]);
        var part = Quote.Code(mismatch.Name);
        return mismatch.Kind switch
        {
            MismatchKind.TooManyArguments => $"Calling {api} with {Arguments(mismatch.Positional)}",
            MismatchKind.MissingArgument => $"Calling {api} without {part}",
            MismatchKind.RefusedValue => $"Calling {api} with {Quote.Code($"{mismatch.Name}={mismatch.Constant}")}",
            MismatchKind.AbstractMethod => $"Instantiating {api} without the abstract method {part}",
            MismatchKind.OverrideLacks => $"Overriding {api} without a parameter for {part}",
            MismatchKind.OverrideRequires => $"Overriding {api} with a required {part}",
            _ => $"Calling {api} with {part}",
        };
    }

    /// <summary>The way out, for code that has to work on both sides of a change.</summary>
    public static string Remedy(Mismatch mismatch) => mismatch.Kind switch
    {
        MismatchKind.AbstractMethod => $"Define {Quote.Code(mismatch.Name)}",
        MismatchKind.OverrideLacks => $"Accept {Quote.Code(mismatch.Name)} with a default",
        MismatchKind.OverrideRequires => $"Give {Quote.Code(mismatch.Name)} a default",
        _ => "Change or guard the call",
    };

    private static string Arguments(int count) =>
        count == 1 ? "1 positional argument" : $"{count} positional arguments";
}
