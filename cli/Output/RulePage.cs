using Floorwalker.Analysis.Rules;

namespace Floorwalker.Cli.Output;

/// <summary>The manual's page on a rule, which is built into the executable.</summary>
internal static class RulePage
{
    public static string Of(Rule rule)
    {
        using var page = typeof(RulePage).Assembly.GetManifestResourceStream($"rules/{rule.Id}.md");
        if (page is null)
        {
            return $"# {rule.Id}\n\n{rule.Summary}.\n";
        }

        using var reader = new StreamReader(page);
        return reader.ReadToEnd();
    }
}
