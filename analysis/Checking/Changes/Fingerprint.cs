using System.Security.Cryptography;
using System.Text;
using Floorwalker.Analysis.Checking.Changes;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Analysis.Checking;

/// <summary>Names a finding without its line number, so that the name outlasts edits around it.</summary>
public static class Fingerprint
{
    /// <summary>Rises whenever the same finding would get another fingerprint.</summary>
    public const int Version = 1;

    /// <summary>Equal for identical offending lines of one file, so whoever stores it counts them.</summary>
    public static string Of(Finding finding)
    {
        var text = string.Join('\0', finding.Rule.Id, finding.Path, finding.Symbol, CodeLine.Of(finding.SourceLine));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 16);
    }
}
