using System.CommandLine;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Cli.Commands;

internal static class ChoiceOption
{
    /// <summary>An option that takes one of a few words, and names the nearest when it is given another.</summary>
    public static Option<string> Of(string name, string description, params string[] words)
    {
        var option = new Option<string>(name) { Description = description, HelpName = string.Join('|', words) };
        option.CompletionSources.Add(words);
        option.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(token => !words.Contains(token.Value)) is { } stray)
            {
                result.AddError($"{name}: {NearName.Unknown("value", stray.Value, words)}");
            }
        });
        return option;
    }
}
