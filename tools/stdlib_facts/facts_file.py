"""Writes and reads the facts file. docs/standard-library.md describes its format."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from .lookup import resolve, type_parameters
from .model import QUOTED, VERSIONS, Class, Entry, Function, Kind, Library, Module, Parameter, Signature, Table, Value

HEADER = "floorwalker-stdlib 1"
NAME = r"(?<![\w.$:])(?!(?:None|True|False)\b|b')[A-Za-z_][\w.]*"


def write(libraries: Mapping[int, Library]) -> str:
    index, sections = [HEADER], []
    for module in sorted({module for library in libraries.values() for module in library}):
        having = {v: libraries[v] for v in sorted(libraries, reverse=True) if module in libraries[v]}
        tables = {
            version: {name: entry for name, entry in library[module].names.items() if resolve(library, module, name)}
            for version, library in having.items()
        }
        lines = [*listed_lines({v: library[module].listed for v, library in having.items()}, tables)]
        lines += table_lines(tables, "")
        section = f"# {module}\n" + "".join(shorten(line, module).rstrip("\t") + "\n" for line in lines)
        index.append(f"{module}\t{spell_versions(having)}\t{len(section.encode())}")
        sections.append(section)
    return "\n".join(index) + "\n\n" + "".join(sections)


def listed_lines(listed: Mapping[int, frozenset[str] | None], tables: Mapping[int, Table]) -> Iterator[str]:
    lists = {version: names & tables[version].keys() for version, names in listed.items() if names is not None}
    groups: defaultdict[str, list[str]] = defaultdict(list)
    for name in sorted(set[str]().union(*lists.values())):
        groups[spell_versions([version for version in lists if name in lists[version]], tables)].append(name)
    if empty := [version for version in lists if not lists[version]]:
        groups.setdefault(spell_versions(empty, tables), [])
    for versions, names in groups.items():
        yield f"__all__\t{versions}\tall\t{' '.join(names)}"


def table_lines(tables: Mapping[int, Table], indent: str) -> Iterator[str]:
    for name in dict.fromkeys(name for table in tables.values() for name in table):
        entries = {version: table[name] for version, table in tables.items() if name in table}
        variants: defaultdict[tuple[str, ...], list[int]] = defaultdict(list)
        for version, entry in entries.items():
            variants[spell_entry(entry)].append(version)
        for lines, versions in variants.items():
            yield from (f"{indent}{name}\t{spell_versions(versions, tables)}\t{line}" for line in lines)
        classes = {version: entry.members for version, entry in entries.items() if isinstance(entry, Class)}
        yield from table_lines(classes, indent + "\t")


def spell_entry(entry: Entry) -> tuple[str, ...]:
    match entry:
        case Value(annotation, value):
            return (f"value\t{annotation}\t{value}",)
        case Class(bases, metaclass, decorators):
            variables = " ".join(type_parameters(bases))
            return (f"class\t{' '.join(bases)}\t{variables}\t{metaclass}\t{' '.join(decorators)}",)
        case Function(signatures):
            return tuple(map(spell_signature, signatures))


def spell_signature(signature: Signature) -> str:
    parameters = (
        f"{p.kind.value}{p.name}{'?' * p.has_default}{'~' * bool(p.annotation)}{p.annotation}"
        for p in signature.parameters
    )
    kind = "async" if signature.is_async else "def"
    return f"{kind}\t{' '.join(parameters)}\t{signature.returns}\t{' '.join(signature.decorators)}"


def spell_versions(versions: Iterable[int], whole: Iterable[int] = VERSIONS) -> str:
    """`*` stands for all the versions of the module or class around it."""
    ordered = sorted(versions)
    if ordered == sorted(whole):
        return "*"
    runs = ([v for _, v in run] for _, run in groupby(enumerate(ordered), lambda pair: pair[1] - pair[0]))
    return ",".join(
        f"{'' if run[0] == VERSIONS[0] else f'3.{run[0]}'}-{'' if run[-1] == VERSIONS[-1] else f'3.{run[-1]}'}"
        for run in runs
    )


def shorten(line: str, module: str) -> str:
    def short(found: re.Match[str]) -> str:
        return {"builtins": "", module: "" if module == "builtins" else ":"}.get(found[1], found[0])

    return re.sub(QUOTED + r"|([\w.]+):(?=\w)", short, line)


def read(text: str) -> dict[int, Library]:
    head, _, body = text.partition("\n\n")
    header, *index = head.splitlines()
    if header != HEADER:
        raise ValueError(f"the facts file starts with {header!r}, not {HEADER!r}")
    libraries: dict[int, Library] = {version: {} for version in VERSIONS}
    for row, section in zip(index, re.split(r"^# .*\n", body, flags=re.MULTILINE)[1:], strict=True):
        module, versions, _ = row.split("\t")
        contents = {version: Module() for version in read_versions(versions)}
        read_module(module, section.splitlines(), contents)
        for version, content in contents.items():
            libraries[version][module] = content
    return libraries


def read_module(module: str, lines: Sequence[str], contents: Mapping[int, Module]) -> None:
    path: list[str] = []
    for line in lines:
        name, versions, kind, *fields = line.lstrip("\t").split("\t")
        path[len(line) - len(line.lstrip("\t")) :] = [name]
        fields += [""] * 4
        entry = None if kind == "all" else read_entry(module, kind, fields)
        for content in (contents[version] for version in read_versions(versions) if version in contents):
            if entry is None:
                content.listed = (content.listed or frozenset()) | frozenset(fields[0].split())
            elif (table := table_at(content.names, path[:-1])) is not None:
                earlier = table.get(name)
                if isinstance(entry, Class):
                    table[name] = Class(entry.bases, entry.metaclass, entry.decorators)
                elif isinstance(earlier, Function) and isinstance(entry, Function):
                    table[name] = Function(earlier.signatures + entry.signatures)
                else:
                    table[name] = entry


def table_at(table: Table, classes: Sequence[str]) -> Table | None:
    if not classes:
        return table
    owner = table.get(classes[0])
    return table_at(owner.members, classes[1:]) if isinstance(owner, Class) else None


def read_entry(module: str, kind: str, fields: Sequence[str]) -> Entry:
    def terms(field: str) -> tuple[str, ...]:
        return tuple(lengthen(term, module) for term in words(field))

    if kind == "value":
        return Value(lengthen(fields[0], module), lengthen(fields[1], module))
    if kind == "class":
        return Class(terms(fields[0]), lengthen(fields[2], module), terms(fields[3]))
    parameters = []
    for word in words(fields[0]):
        spelt, _, annotation = word.partition("~")
        name = spelt.strip("/*=?")
        parameters.append(Parameter(name, Kind(spelt[: spelt.index(name)]), "?" in spelt, lengthen(annotation, module)))
    return Function((Signature(tuple(parameters), lengthen(fields[1], module), terms(fields[2]), kind == "async"),))


def words(field: str) -> list[str]:
    return re.findall(rf"(?:{QUOTED}|[^ '])+", field)


def lengthen(term: str, module: str) -> str:
    def long(found: re.Match[str]) -> str:
        return found[0] if found[1] else module + found[0] if found[0] == ":" else f"builtins:{found[0]}"

    return re.sub(rf"({QUOTED}|[\w.]+:[\w.]*)|:|{NAME}", long, term)


def read_versions(text: str) -> list[int]:
    intervals = (interval.replace("3.", "").split("-") for interval in text.replace("*", "-").split(","))
    return [v for first, last in intervals for v in range(int(first or VERSIONS[0]), int(last or VERSIONS[-1]) + 1)]
