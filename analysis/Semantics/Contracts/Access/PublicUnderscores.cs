using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The names that begin with an underscore only to stay clear of their users' names, and are public.</summary>
internal static class PublicUnderscores
{
    private static readonly string[] OfNamedTuples = ["_asdict", "_field_defaults", "_fields", "_make", "_replace"];

    /// <summary>By top-level package: the names that its documentation describes.</summary>
    private static readonly Dictionary<string, string[]> Documented = new()
    {
        ["ast"] = ["_attributes", "_field_types"],
        ["asyncio"] = ["_enter_task", "_leave_task", "_register_task", "_unregister_task"],
        ["ctypes"] = ["_CData", "_CFuncPtr", "_FuncPtr", "_Pointer", "_SimpleCData", "_handle", "_name", "_objects"],
        ["gettext"] = ["_charset", "_fallback", "_info", "_parse"],
        ["multiprocessing"] = ["_callmethod", "_getvalue"],
        ["os"] = ["_exit"],
        ["ssl"] = ["_create_default_https_context", "_create_unverified_context"],
        ["sys"] =
        [
            "_clear_internal_caches", "_clear_type_cache", "_current_exceptions", "_current_frames",
            "_debugmallocstats", "_emscripten_info", "_enablelegacywindowsfsencoding", "_getframe",
            "_getframemodulename", "_is_gil_enabled", "_is_immortal", "_is_interned", "_jit", "_xoptions",
        ],
        ["thread"] = ["_thread"],
        ["tkinter"] = ["_tkinter"],
        ["unittest"] = ["_get_child_mock"],
        ["django"] = ["_base_manager", "_db", "_default_manager", "_meta", "_order", "_state"],
        ["celery"] = ["_get_current_object"],
        ["fsspec"] =
        [
            "_cat", "_cat_file", "_cat_ranges", "_copy", "_cp_file", "_du", "_exists", "_expand_path", "_find", "_get",
            "_get_file", "_glob", "_info", "_isdir", "_isfile", "_ls", "_makedirs", "_mkdir", "_pipe", "_pipe_file",
            "_put", "_put_file", "_rm", "_rm_file", "_size", "_sizes", "_walk",
        ],
        ["graphene"] = ["_meta"],
        ["lxml"] = ["_Attrib", "_Comment", "_Element", "_ElementTree", "_Entity", "_ProcessingInstruction"],
        ["pandas"] =
        [
            "_constructor", "_constructor_expanddim", "_constructor_sliced", "_from_factorized", "_from_sequence",
            "_internal_names", "_internal_names_set", "_metadata",
        ],
        ["peewee"] = ["_meta", "_schema"],
        ["tortoise"] = ["_meta"],
        ["werkzeug"] = ["_get_current_object"],
        ["sqlalchemy"] = ["_mapping", "_t", "_tuple"],
    };

    /// <summary>Whether a name's underscore really makes it private.</summary>
    /// <param name="homes">The modules of the classes that have the name, or the module that has it.</param>
    public static bool IsPrivate(string name, params IEnumerable<Module> homes)
    {
        if (!SyntacticNames.IsPrivate(name) || IsReserved(name) || OfNamedTuples.Contains(name))
        {
            return false;
        }

        return !homes.Any(home => IsDocumented(name, home));
    }

    private static bool IsDocumented(string name, Module home)
    {
        // Python defines parts of `asyncio` and `ctypes` in `_asyncio` and `_ctypes`.
        var package = home.TopLevel.TrimStart('_');
        return Documented.TryGetValue(package, out var names) && names.Contains(name);
    }

    /// <summary>Gettext's <c>_</c>, and names such as enum's <c>_value_</c> and ctypes' <c>_fields_</c>.</summary>
    private static bool IsReserved(string name) => name.EndsWith('_');
}
