"""Prints, as JSON, what the interpreter that runs it really has. It must itself run on Python 3.6.

Standard input names the modules that typeshed knows, each with the names to ask it for.
"""

import ast
import dis
import functools
import importlib
import inspect
import json
import os
import pkgutil
import re
import sys
import types
import warnings
from typing import Any, Dict, Iterable, Iterator, List, Optional, Set, Tuple

# Importing these does something, or they are applications and tests rather than library.
SKIPPED = re.compile(r"(antigravity|this|idlelib|turtledemo|xx\w*|_typeshed|(.*\.)?(tests?|test_utils|__main__))(\.|$)")
Json = Dict[str, Any]


def describe_call(function: Any, is_method: bool = False) -> Optional[Json]:
    try:
        parameters = list(inspect.signature(function).parameters.values())
    except Exception:  # most functions written in C have no signature, and they fail in many ways
        return None
    if is_method and parameters and parameters[0].kind != parameters[0].VAR_POSITIONAL:
        del parameters[0]
    return {
        "keywords": [p.name for p in parameters if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)],
        "open": any(p.kind == p.VAR_KEYWORD for p in parameters),
    }


def describe_constructor(cls: type) -> Optional[Json]:
    """`inspect.signature` is not asked of the class itself: its answer depends on the version."""
    if type(cls).__call__ is not type.__call__ and inspect.isfunction(type(cls).__call__):
        return None
    owner = next(base for base in cls.__mro__ if "__init__" in vars(base) or "__new__" in vars(base))
    methods = [getattr(owner, name) for name in ("__init__", "__new__") if name in vars(owner)]
    if not any(map(inspect.isfunction, methods)):
        return describe_call(owner) if owner is not object and owner.__text_signature__ else None
    calls = [describe_call(method, is_method=True) or {"keywords": [], "open": True} for method in methods]
    return {"keywords": [k for call in calls for k in call["keywords"]], "open": all(call["open"] for call in calls)}


@functools.lru_cache(maxsize=None)
def read_source(module: str) -> Tuple[Dict[str, Set[str]], Set[str]]:
    """What each class stores on `self`, and every name that the module could be setting in any other way."""
    stored: Dict[str, Set[str]] = {}
    mentioned: Set[str] = set()
    path = getattr(sys.modules.get(module), "__file__", None) or ""
    if path.endswith(".py"):
        with open(path, "rb") as file:
            tree = ast.parse(file.read())
        for node in ast.walk(tree):
            if isinstance(node, ast.ClassDef):
                own = (a.attr for a in stores(node) if isinstance(a.value, ast.Name) and a.value.id == "self")
                stored.setdefault(node.name, set()).update(own)
            mentioned.update(set_indirectly(node))
        mentioned.update(attribute.attr for attribute in stores(tree))
    return stored, mentioned


def set_indirectly(node: ast.AST) -> Iterator[str]:
    """The names in `global name`, `x.__dict__["name"] = ...` and `setattr(x, "name", ...)`."""
    if isinstance(node, ast.Global):
        yield from node.names
    elif isinstance(node, ast.Subscript) and isinstance(node.ctx, ast.Store) and "__dict__" in ast.dump(node.value):
        yield from re.findall(r"'(\w+)'", ast.dump(node.slice))
    elif isinstance(node, ast.Call) and "setattr" in getattr(node.func, "id", getattr(node.func, "attr", "")):
        yield from re.findall(r"(?:s|value)='(\w+)'", "".join(map(ast.dump, node.args[:2])))


def bound_names(module: types.ModuleType) -> List[str]:
    """What the top level can bind. Where such a name is missing, that is due to how Python was built."""
    path = getattr(module, "__file__", None) or ""
    if not path.endswith(".py"):
        return []
    with open(path, "rb") as file:
        code = compile(file.read(), path, "exec")
    return sorted({step.argval for step in dis.get_instructions(code) if step.opname == "STORE_NAME"})


def stores(tree: ast.AST) -> Iterator[ast.Attribute]:
    return (node for node in ast.walk(tree) if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store))


def can_subscript(cls: Any) -> bool:
    try:
        cls[int]
    except Exception as error:  # a wrong number of arguments is a complaint of a class that can
        return "not subscriptable" not in str(error)
    return True


@functools.lru_cache(maxsize=None)
def describe_own_members(cls: type) -> Dict[str, Optional[Json]]:
    def call(name: str, member: Any) -> Optional[Json]:
        is_function = inspect.isfunction(member) or isinstance(member, type(str.join))
        is_bound = isinstance(member, (classmethod, staticmethod, type(vars(dict)["fromkeys"])))
        return describe_call(getattr(cls, name, None), is_method=is_function) if is_function or is_bound else None

    return {name: call(name, member) for name, member in list(vars(cls).items()) if isinstance(name, str)}


def is_placeholder(member: Any) -> bool:
    """A method that only raises. The classes that implement it may have had it for longer."""
    return inspect.isfunction(member) and member.__code__.co_names == ("NotImplementedError",)


def lists_itself(cls: type) -> bool:
    """A class in C that needs a `__dir__` of its own serves attributes that its dictionary lacks."""
    listing = vars(cls).get("__dir__")
    return listing is not None and not inspect.isfunction(listing) and cls.__module__ != "builtins"


def describe_class(cls: type) -> Json:
    members: Dict[str, Optional[Json]] = dict.fromkeys(vars(cls).get("_member_map_", ()))
    stored: Set[str] = set()
    for base in reversed(cls.__mro__):
        members.update(describe_own_members(base))
        stored |= read_source(base.__module__)[0].get(base.__name__, set())
        for listing in (vars(base).get(name) for name in ("__annotations__", "_fields", "_attributes")):
            stored.update(listing if isinstance(listing, (dict, tuple)) else ())
    placeholders = [name for name in members if is_placeholder(inspect.getattr_static(cls, name, None))]
    members.pop("__class_getitem__", None)
    if can_subscript(cls) and "_member_map_" not in vars(cls):
        members["__class_getitem__"] = None
    return {
        "bases": ["{}:{}".format(base.__module__, base.__name__) for base in cls.__bases__ if base is not object],
        "modules": sorted({base.__module__ for base in cls.__mro__}),
        "members": members,
        "stored": sorted(stored),
        "placeholders": placeholders,
        "open": "__getattr__" in members or inspect.isfunction(cls.__getattribute__) or lists_itself(cls),
    }


def is_offered(module: types.ModuleType, name: str, value: Any) -> bool:
    """Whether the name is there for users, rather than imported for the module's own needs."""
    if inspect.ismodule(value):
        return False
    if hasattr(module, "__all__"):
        return name in module.__all__
    if inspect.isclass(value) or inspect.isroutine(value):
        return (str(getattr(value, "__module__", "")).lstrip("_") + ".").startswith(module.__name__ + ".")
    return name.isupper() and len(name) > 2 and name != "TYPE_CHECKING"


def describe_module(module: types.ModuleType, asked: Iterable[str]) -> Json:
    names = {}
    for name in sorted({*vars(module), *getattr(module, "__all__", ()), *asked}):
        try:
            value = getattr(module, name)
        except AttributeError:
            continue
        entry: Json = {"kind": "value", "offered": is_offered(module, name, value)}
        if type in type(value).__mro__:
            entry.update(describe_class(value), kind="class", call=describe_constructor(value))
        elif inspect.isroutine(value) or callable(value) and hasattr(value, "__wrapped__"):
            entry.update(kind="function", call=describe_call(value))
        names[name] = entry
    listed = getattr(module, "__all__", None)
    return {"names": names, "all": listed, "bound": bound_names(module), "open": "__getattr__" in vars(module)}


def discover(folders: List[str], prefix: str = "") -> Iterator[str]:
    for found in pkgutil.iter_modules(folders, prefix):
        leaf = found.name[len(prefix) :]
        if leaf.isidentifier() and not leaf.startswith("_") and not SKIPPED.match(found.name):
            yield found.name
            if found.ispkg:
                yield from discover([os.path.join(folder, leaf) for folder in folders], found.name + ".")


def main() -> None:
    warnings.simplefilter("ignore")
    asked = json.load(sys.stdin)
    modules, missing = {}, []
    for name in sorted({*asked, *discover([os.path.dirname(os.__file__)])}):
        try:
            if not SKIPPED.match(name):
                modules[name] = importlib.import_module(name)
        except Exception as error:  # it may be there for another platform, which proves nothing
            if isinstance(error, ModuleNotFoundError) and (name + ".").startswith("{}.".format(error.name)):
                missing.append(name)
    described = {name: describe_module(module, asked.get(name, ())) for name, module in modules.items()}
    mentioned = {name: sorted(read_source(name)[1]) for name in list(sys.modules)}
    json.dump({"modules": described, "missing": missing, "mentioned": mentioned}, sys.stdout)


if __name__ == "__main__":
    main()
