"""Imports run one way, content stays out of the helper, and heavy libraries load late."""

import ast
import re
import subprocess
import sys
from collections import defaultdict
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import epiteach as et

ROOT = Path(__file__).parents[1]
MAY_IMPORT = {
    "discovery": set(),
    "storage": set(),
    "measures": set(),
    "tables": set(),
    "data": {"measures", "tables"},
    "plots": {"measures"},
    "frontend": {"plots"},
    "explore": {"discovery", "frontend", "measures", "plots"},
    "practice": {"discovery", "frontend", "measures", "plots", "storage"},
    "homework": {"discovery", "frontend", "measures", "plots", "practice", "storage", "tables"},
    "course": {"discovery", "explore", "frontend", "measures", "practice", "storage"},
    "cli": {"course", "homework", "practice", "tables"},
}
# Within homework/. The student's side is the modules at its top.
HOMEWORK_MAY_IMPORT = {
    "student": set(),
    "lms": set(),
    "html": {"student"},
    "setting": {"student", "html"},
    "grading": {"student", "html", "lms", "setting"},
}
TREES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): ast.parse(
        path.read_text(encoding="utf-8")
    )
    for path in (ROOT / "epiteach").rglob("*.py")
}


def imported(module):
    """The dotted names that a module imports, in functions and for type checkers too."""
    for node in ast.walk(TREES[module]):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{module} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def uses(module):
    """The modules of the package that it imports from."""
    names = (name if name in TREES else name.rpartition(".")[0] for name in imported(module))
    return {name for name in names if name in TREES}


def layer(module):
    return [*module.split("."), ""][1]


def modules_in(name):
    return [module for module in TREES if layer(module) == name]


def test_every_layer_has_a_rule():
    assert set(map(layer, TREES)) == {*MAY_IMPORT, "content", "", "__main__"}


@pytest.mark.parametrize("name", MAY_IMPORT)
def test_imports_run_one_way_and_never_into_content(name):
    for module in modules_in(name):
        assert set(map(layer, uses(module))) - {""} <= MAY_IMPORT[name] | {name}, module


def test_no_files_import_each_other_in_a_circle():
    order = TopologicalSorter({module: uses(module) for module in TREES}).static_order()
    assert set(order) == set(TREES)  # a circle raises, and names its files


def test_the_sides_of_homework_import_one_way():
    def side(module):
        name = [*module.split("."), ""][2]
        return name if name in HOMEWORK_MAY_IMPORT else "student"

    for module in modules_in("homework"):
        used = {side(other) for other in uses(module) if layer(other) == "homework"}
        assert used <= HOMEWORK_MAY_IMPORT[side(module)] | {side(module)}, module


def test_the_helper_names_no_problem_or_explorer():
    """Docstrings may, in their examples."""
    names = {*et.problems(), *et.explore.names()} - {"calculator"}
    for module in (module for name in MAY_IMPORT for module in modules_in(name)):
        nodes = ast.walk(TREES[module])
        assert not names & {node.value for node in nodes if isinstance(node, ast.Constant)}, module


def test_content_uses_only_what_the_manual_offers_and_its_own_lesson():
    page = (ROOT / "docs/authoring.md").read_text(encoding="utf-8")
    for module in modules_in("content"):
        own = (".".join(module.split(".")[:3]), "epiteach.content.sources")
        for name in imported(module):
            if name.startswith("epiteach.") and not name.startswith(own):
                home, _, item = name.rpartition(".")
                assert re.search(rf"^\| `{home}` \|.*`{item}\b", page, re.M), (module, name)
        private = [
            node.attr
            for node in ast.walk(TREES[module])
            if isinstance(node, ast.Attribute)
            and node.attr.startswith("_")
            and getattr(node.value, "id", "") != "self"
        ]
        assert private == [], module


def test_no_name_means_two_things():
    """The LMS modules share their names on purpose."""
    homes = defaultdict(list)
    for module in (module for name in MAY_IMPORT for module in modules_in(name)):
        for node in TREES[module].body:
            public = isinstance(node, ast.FunctionDef | ast.ClassDef) and node.name[0] != "_"
            if public and ".lms." not in module and layer(module) != "cli":
                homes[node.name].append(module)
    assert {name: modules for name, modules in homes.items() if len(modules) > 1} == {}


def test_every_file_is_written_through_storage():
    """The progress file is only ever added to, a line at a time, and skips a broken line."""
    for module in (module for name in MAY_IMPORT for module in modules_in(name)):
        writes = re.findall(
            r"\.write_(?:text|bytes)\(|\.open\('[wxa]|shutil\.copy(?:tree|file|2)?\(",
            ast.unparse(TREES[module]),
        )
        allowed = {"epiteach.storage": writes, "epiteach.practice.journal": [".open('a"]}
        assert writes == allowed.get(module, []), module


def test_no_argument_is_typed_any():
    untyped = [
        (module, node.arg)
        for module, tree in TREES.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.arg) and node.annotation and ast.unparse(node.annotation) == "Any"
    ]
    assert untyped == []


def test_the_tests_mirror_the_package():
    """A folder of tests is named for a folder of the package, unless it is about the whole."""
    whole = {"benchmarks", "browser", "released", "against_r", "site"}
    folders = {
        path.parent.relative_to(ROOT / "tests") for path in ROOT.glob("tests/*/**/test_*.py")
    }
    mirrored = {folder for folder in folders if folder.parts[0] not in whole}
    assert [folder for folder in mirrored if not (ROOT / "epiteach" / folder).is_dir()] == []
    untested = set(MAY_IMPORT) - {folder.parts[0] for folder in mirrored}
    assert untested == {"cli", "discovery", "storage"}  # single files, which have no folder


def test_measures_do_no_input_output_or_drawing():
    banned = {"IPython", "ipywidgets", "matplotlib", "os", "pathlib"}
    for module in modules_in("measures"):
        assert not banned & {name.partition(".")[0] for name in imported(module)}, module


def test_a_first_ratio_loads_no_heavy_library():
    code = (
        "import sys, epiteach as et\n"
        "print(et.risk_ratio(et.risk(cases=60, people=200), et.risk(cases=25, people=200)).value)\n"
        "heavy = {'pandas', 'matplotlib', 'ipywidgets', 'statsmodels', 'scipy'}\n"
        "print(heavy & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == [
        "2.4",
        "set()",
    ]


def test_the_first_lesson_needs_neither_scipy_nor_pandas():
    """Any problem imports them all, so content imports these two inside its functions."""
    code = (
        "import sys, epiteach as et\n"
        "et.explore.cases_in_context(), et.problem('two-schools')\n"
        "print({'pandas', 'scipy', 'statsmodels'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
