using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The code whose author expects a warning, or has filtered it out.</summary>
internal sealed class ExpectedWarnings(CheckedFile file)
{
    private EvaluationContext Context => file.In(file.Environments.Newest);

    /// <summary>Whether a use stands under <c>with pytest.deprecated_call():</c>, or a mark that filters it.</summary>
    public bool Cover(Use use)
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
        return decorators.Concat(moduleMarks).Any(mark => Expects(mark) || Filters(mark));
    }

    private bool Expects(Term manager) =>
        KnownCalls.Has(manager, Context, FunctionRole.ExpectsWarnings);

    /// <summary>
    /// Whether a mark is <c>@pytest.mark.filterwarnings("ignore::DeprecationWarning")</c> or the like.
    /// </summary>
    private static bool Filters(Term mark) =>
        mark is CallTerm call
        && SyntacticNames.Last(call.Callee) == "filterwarnings"
        && call.Arguments.Any(filter => SyntacticNames.Text(filter.Value)?.Split(':')[0] == "ignore");
}
