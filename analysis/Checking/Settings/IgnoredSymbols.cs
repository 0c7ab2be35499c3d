using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Analysis.Checking;

/// <summary>The <c>ignore-symbols</c> setting: distributions, packages and APIs of which nothing is reported.</summary>
internal sealed class IgnoredSymbols(IReadOnlyList<string> names)
{
    public static IgnoredSymbols None { get; } = new([]);

    public static IgnoredSymbols Read(SettingsValue list) => new([.. list.Items.Select(ValidName)]);

    public bool Covers(Finding finding) => names.Any(name => Covers(name, finding));

    private static bool Covers(string name, Finding finding)
    {
        if (PackageName.Normalize(finding.Distribution ?? "") == PackageName.Normalize(name))
        {
            return true;
        }

        // A message may lead with the name that users import, where the symbol has the defining module's.
        return IsWithin(finding.Symbol, name)
            || finding.Headline.StartsWith(Quote.Code(name), StringComparison.Ordinal);
    }

    /// <summary><c>lib.Pot</c> holds <c>lib.Pot.fire</c> and <c>lib.Pot(size=)</c>, not <c>lib.Potter</c>.</summary>
    private static bool IsWithin(string symbol, string name)
    {
        if (!symbol.StartsWith(name, StringComparison.Ordinal))
        {
            return false;
        }

        return symbol.Length == name.Length || symbol[name.Length] is '.' or '(' or '[';
    }

    private static string ValidName(SettingsValue item)
    {
        if (item.Text.Length == 0 || item.Text.Contains('*', StringComparison.Ordinal))
        {
            throw item.Error($"'{Quote.Plain(item.Text)}' is not a name; write one such as 'numpy' or 'numpy.fix'");
        }

        return item.Text;
    }
}
