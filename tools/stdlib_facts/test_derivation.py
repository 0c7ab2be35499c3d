"""Run with `python3 -m unittest discover -s tools`."""

import sys
import tempfile
import unittest
from pathlib import Path
from textwrap import dedent

from . import corrections, facts_file, history, interpreters, inventory
from .comparison import Timeline
from .interpreters import Seen
from .inventory import Level
from .model import VERSIONS
from .typeshed import Snapshot

ALWAYS = list(VERSIONS)


def derive(old, new):
    """From an old snapshot that knows 3.6 to 3.10, and a new one that knows 3.10 and later."""

    def snapshot(files):
        files = {"m.pyi": files} if isinstance(files, str) else files
        return Snapshot({"builtins.pyi": "class object: ...", **{path: dedent(text) for path, text in files.items()}})

    return history.build({6: snapshot(old), 10: snapshot(new)}).libraries


def versions(libraries, level, *path):
    taken = {version: inventory.take(libraries[version], level).get(path[:-1]) for version in VERSIONS}
    return [version for version, listing in taken.items() if listing and path[-1] in listing.items]


def since(version):
    return ALWAYS[ALWAYS.index(version) :]


class SnapshotTests(unittest.TestCase):
    def test_a_test_that_the_new_snapshot_dropped_still_dates_the_name(self):
        libraries = derive("if sys.version_info >= (3, 8):\n    x: object", "x: object")
        self.assertEqual(since(8), versions(libraries, Level.NAMES, "m", "x"))

    def test_a_removal_that_the_new_snapshot_dropped_brings_its_private_types(self):
        libraries = derive("class _A: ...\nif sys.version_info < (3, 9):\n    x: _A", "")
        self.assertEqual([6, 7, 8], versions(libraries, Level.NAMES, "m", "x"))
        self.assertEqual([6, 7, 8], versions(libraries, Level.NAMES, "m", "_A"))

    def test_what_one_snapshot_merely_lacks_is_neither_new_nor_removed(self):
        libraries = derive("dropped: object", "forgotten: object")
        self.assertEqual(ALWAYS, versions(libraries, Level.NAMES, "m", "forgotten"))
        self.assertEqual([], versions(libraries, Level.NAMES, "m", "dropped"))

    def test_a_parameter_that_typeshed_renamed_is_not_new(self):
        old = """
            if sys.version_info >= (3, 9):
                def f(__a, wrong, *, added=...): ...
            else:
                def f(__a, wrong): ...
            """
        libraries = derive(old, "def f(a, right, *, added=...): ...")
        for keyword, expected in (("a", ALWAYS), ("right", ALWAYS), ("added", since(9))):
            self.assertEqual(expected, versions(libraries, Level.KEYWORDS, "m", "f", keyword), keyword)

    def test_a_member_keeps_its_date_when_it_moves_to_a_base_in_another_module(self):
        old = """
            class A:
                def plain(self): ...
                if sys.version_info >= (3, 9):
                    def dated(self): ...
            """
        new = {
            "m/__init__.pyi": "from ._base import Base\nclass A(Base): ...\nUnheardOf = A",
            "m/_base.pyi": "class Base:\n    def plain(self): ...\n    def dated(self): ...",
        }
        libraries = derive(old, new)
        self.assertEqual(ALWAYS, versions(libraries, Level.MEMBERS, "m", "A", "plain"))
        self.assertEqual(since(9), versions(libraries, Level.MEMBERS, "m", "A", "dated"))

    def test_a_name_on_any_platform_exists(self):
        stub = 'if sys.platform == "win32" or sys.version_info >= (3, 12):\n    x: object'
        self.assertEqual(ALWAYS, versions(derive(stub, stub), Level.NAMES, "m", "x"))

    def test_the_file_reads_back_as_it_was_written(self):
        stub = """
            __all__ = ["A"]
            class A:
                if sys.version_info >= (3, 12):
                    async def f(self, a: A = ..., /, *b, c: object | None, **d) -> A["a: 'b' é"]: ...
            """
        text = facts_file.write(derive(stub, stub))
        line = "\tf\t3.12-\tasync\t/self /a?~:A *b =c~object|None **d\t:A['a: %27b%27 %C3%A9']\n"
        self.assertIn(line, text)
        self.assertEqual(text, facts_file.write(facts_file.read(text)))


class CorrectionTests(unittest.TestCase):
    def test_the_interpreters_overrule_typeshed_only_with_proof(self):
        marks = {"+": Seen.PRESENT, "s": Seen.STORED, "-": Seen.ABSENT, "?": Seen.UNKNOWN}
        for reason, facts, seen, expected in (
            ("undated", "++++++++++", "?--+++++??", "---+++++++"),
            ("dated late", "-----+++++", "---+++++??", "---+++++++"),
            ("unheard of", "----------", "------++??", "------++++"),
            ("never seen", "---+++++++", "--------??", "---+++++++"),
            ("only on instances", "++++++++++", "---sssss??", "++++++++++"),
            ("not disproved", "----++++++", "????++++??", "----++++++"),
            ("removed later", "++++------", "++++++--??", "++++++----"),
        ):
            said = {version: mark == "+" for version, mark in zip(VERSIONS, facts)}
            timeline = Timeline(("m",), "x", said, dict(zip(VERSIONS, map(marks.get, seen))), is_offered=True)
            corrected = said | corrections.decide(timeline, Level.NAMES)
            self.assertEqual(expected, "".join("-+"[corrected[version]] for version in VERSIONS), reason)

    def test_the_probe_tells_present_absent_and_unknown_apart(self):
        asked = {"no_such_module": [], "queue": []}
        with tempfile.TemporaryDirectory() as work:
            python = interpreters.Interpreter(interpreters.probe(Path(sys.executable), asked, Path(work)), asked)
        modules, members = python.sightings(Level.MODULES)[()], python.sightings(Level.MEMBERS)["queue", "Queue"]
        keywords = python.sightings(Level.KEYWORDS)
        self.assertEqual([Seen.ABSENT, Seen.UNKNOWN], [modules.of("no_such_module"), modules.of("antigravity")])
        self.assertEqual([Seen.PRESENT, Seen.STORED, Seen.ABSENT], list(map(members.of, ("put", "maxsize", "push"))))
        self.assertEqual({"item", "block", "timeout"}, keywords["queue", "Queue", "put"].present)
        self.assertEqual(Seen.UNKNOWN, keywords["subprocess", "run"].of("cwd"))
