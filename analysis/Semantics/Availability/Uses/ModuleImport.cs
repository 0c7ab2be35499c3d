using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A module that must be importable: <c>import tomllib</c>.</summary>
internal sealed class ModuleImport(Use use, ModuleTerm module)
    : ApiUse(use, SyntacticNames.Last(module)!, Failures.MissingModule)
{
    public override Lookup Find(EvaluationContext context) =>
        context.Environment.Importer.Import(module, context.Module);

    public override string Describe(EvaluationContext context, Lookup present) => present.Module?.Name ?? module.Name;
}
