using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Finds the syntax that a Python under which the file is loaded cannot compile.</summary>
internal static class NewSyntax
{
    public static IEnumerable<FloorViolation> In(CheckedFile file)
    {
        var environments = file.Environments;
        var wholeFile = new FlowContext(new Scope(null), Term.True);
        foreach (var syntax in file.Bound.Syntax.DatedSyntax)
        {
            var lacking = environments.Pythons.Members
                .Where(python => python < syntax.Since)
                .Select(ReleaseHistory.VersionOf)
                .FirstOrDefault(python => IsLoadedUnder(python, file));
            if (lacking is null)
            {
                continue;
            }

            yield return new FloorViolation(
                new SyntaxUse(syntax.Span, wholeFile),
                syntax.Name,
                ModuleSource.Python,
                environments.Floor,
                lacking,
                ReleaseHistory.VersionOf(syntax.Since),
                IsSyntax: true);
        }
    }

    private static bool IsLoadedUnder(ReleaseVersion python, CheckedFile file)
    {
        var assumption = new VersionAssumption(ModuleSource.PythonKey, python);
        return file.Guards.IsCompiled(file.Environments.Floor, assumption);
    }

    private sealed record SyntaxUse(Span Span, FlowContext FlowContext) : Use(Span, FlowContext);
}
