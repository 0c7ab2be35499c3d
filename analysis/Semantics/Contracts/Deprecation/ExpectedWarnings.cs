using System.Text.RegularExpressions;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The code whose author expects a warning, or has filtered it out.</summary>
internal sealed partial class ExpectedWarnings(CheckedFile file)
{
    private EvaluationContext Context => file.In(file.Environments.Newest);

    /// <summary>Whether a use stands under <c>with pytest.deprecated_call():</c>, or a mark that filters it.</summary>
    public bool Cover(Use use, Contract contract)
    {
        var scopes = use.FlowContext.Scope.Outwards().ToList();
        var places = scopes.Select(scope => scope.Definition).OfType<FlowContext>().Prepend(use.FlowContext);
        if (places.SelectMany(place => place.Managers).Any(Expects))
        {
            return true;
        }

        var decorators = scopes.SelectMany(scope => scope.Class?.Decorators ?? scope.Function?.Decorators ?? []);
        var moduleMark = file.Bound.Summary.Names.GetValueOrDefault("pytestmark")?.Value ?? Term.Unknown;
        var moduleMarks = moduleMark is CollectionTerm several ? several.Items : [moduleMark];
        return decorators.Concat(moduleMarks).Any(mark => Expects(mark) || Filters(mark, contract));
    }

    private bool Expects(Term manager) =>
        KnownCalls.Has(manager, Context, FunctionRole.ExpectsWarnings);

    /// <summary>
    /// Whether a mark is <c>@pytest.mark.filterwarnings("ignore::DeprecationWarning")</c> or the like.
    /// </summary>
    private static bool Filters(Term mark, Contract contract) =>
        mark is CallTerm call
        && SyntacticNames.Last(call.Callee) == "filterwarnings"
        && call.Arguments.Any(filter => MayHide(SyntacticNames.Text(filter.Value) ?? "", contract));

    /// <summary>
    /// Reads <c>ignore:message:category</c>. The message is a pattern, of which one word is compared.
    /// </summary>
    private static bool MayHide(string filter, Contract contract)
    {
        var fields = filter.Split(':');
        var word = Word().Match(fields.ElementAtOrDefault(1) ?? "").Value;
        return fields[0] == "ignore"
            && Category().IsMatch(fields.ElementAtOrDefault(2) ?? "")
            && contract.Text?.Contains(word, StringComparison.OrdinalIgnoreCase) != false;
    }

    [GeneratedRegex(@"\w{3,}")]
    private static partial Regex Word();

    [GeneratedRegex("^(Warning)?$|Deprecat|Future|Removed|Legacy")]
    private static partial Regex Category();
}
