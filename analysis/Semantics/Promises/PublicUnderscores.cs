using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The names that begin with an underscore only to stay clear of their users' names, and are public.</summary>
internal static class PublicUnderscores
{
    private static readonly string[] OfNamedTuples = ["_asdict", "_field_defaults", "_fields", "_make", "_replace"];

    /// <summary>By top-level package: the names that its documentation describes.</summary>
    private static readonly Dictionary<string, string[]> Documented = new()
    {
        ["python"] =
        [
            "_CData", "_CFuncPtr", "_FuncPtr", "_Pointer", "_SimpleCData", "_callmethod", "_clear_internal_caches",
            "_clear_type_cache", "_create_unverified_context", "_current_exceptions", "_current_frames",
            "_debugmallocstats", "_emscripten_info", "_enablelegacywindowsfsencoding", "_enter_task", "_exit",
            "_field_types", "_flush", "_generate_next_value", "_get_child_mock", "_getframe", "_getframemodulename",
            "_getvalue", "_handle", "_is_gil_enabled", "_is_immortal", "_is_interned", "_jit", "_leave_task", "_name",
            "_objects", "_register_task", "_thread", "_tkinter", "_unregister_task", "_xoptions",
        ],
        ["django"] = ["_base_manager", "_db", "_default_manager", "_meta", "_state"],
        ["sqlalchemy"] = ["_mapping", "_t", "_tuple"],
    };

    /// <param name="homes">The modules of the classes that have the name, or the module that has it.</param>
    public static bool IsPrivate(string name, params IEnumerable<Module> homes) => Spelling.IsPrivate(name)
        && !IsReserved(name)
        && !OfNamedTuples.Contains(name)
        && !homes.Any(home => Documented.GetValueOrDefault(PackageOf(home))?.Contains(name) == true);

    private static string PackageOf(Module module) => module.Shelf.IsPython ? Shelf.PythonKey : module.TopLevel;

    /// <summary>Gettext's <c>_</c>, and names such as enum's <c>_value_</c> and ctypes' <c>_fields_</c>.</summary>
    private static bool IsReserved(string name) => name.EndsWith('_');
}
