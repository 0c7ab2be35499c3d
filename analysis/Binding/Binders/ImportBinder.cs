using System.Collections.Immutable;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>Reads imports.</summary>
internal sealed class ImportBinder(Binder binder)
{
    public List<ModuleTerm> Stars { get; } = [];

    /// <summary>The first name of each absolute import inside a function or a class.</summary>
    public List<string> LateImports { get; } = [];

    public void Bind(ImportStatement import)
    {
        foreach (var (path, alias) in import.Modules)
        {
            var module = Load(0, path);

            // `import os.path` binds `os`, and `import os.path as path` binds the submodule.
            var bound = alias is null ? new ModuleTerm(0, path[0].Text) : module;
            binder.Names.Bind(alias ?? path[0], bound, BindingKind.Import);
        }
    }

    public void Bind(FromImportStatement import)
    {
        var module = Load(import.Level, import.Path);
        if (import.Names.IsEmpty)
        {
            Stars.Add(module);
        }

        foreach (var (name, alias) in import.Names)
        {
            binder.PostponesAnnotations |= module.Name == "__future__" && name.Text == "annotations";
            var member = new MemberTerm(module, name.Text, IsImport: true);
            binder.Uses?.Add(new MemberUse(name.Span, binder.FlowContext, member, Access.Import));
            binder.Handlers.Attempt(member, Failures.MissingImport);
            binder.Names.Bind(alias ?? name, member, BindingKind.Import);
        }
    }

    private ModuleTerm Load(int level, ImmutableArray<Identifier> path)
    {
        if (level == 0 && !binder.FlowContext.Scope.IsModule)
        {
            LateImports.Add(path[0].Text);
        }

        var module = new ModuleTerm(level, "");
        foreach (var part in path)
        {
            module = new ModuleTerm(level, module.Name.Length == 0 ? part.Text : $"{module.Name}.{part.Text}");
            binder.Uses?.Add(new ModuleUse(part.Span, binder.FlowContext, module));
        }

        binder.Handlers.Attempt(module, Failures.MissingModule);
        return module;
    }
}
