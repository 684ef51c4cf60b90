import ast
import subprocess
import sys

from simkit._moved import MOVED
from tests.course_files import ROOT


def loaded_by(statement):
    script = f"import sys; {statement}; print(*sys.modules)"
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    return set(run.stdout.split())


def test_importing_simkit_and_its_checks_is_light():
    assert "scipy.stats" not in loaded_by("import simkit, simkit.course")


def test_even_all_its_names_load_no_plotting_compiler_or_algebra():
    loaded = loaded_by("from simkit import *")
    assert "scipy.stats" in loaded
    assert not loaded & {"matplotlib", "IPython", "sympy", "numba", "joblib", "tqdm"}


def test_imports_run_one_way():
    """A module may import from its own part and those before it, and never a private name."""
    order = ["generators", "sampling", "estimation", "reduction", "processes", "queues", "inputs"]
    order += ["output", "plots", "course"]
    rank = {f"simkit.{part}": place for place, part in enumerate(order, 1)}

    def layer(module):
        is_teachers = module.startswith("simkit_teacher")
        return len(order) + 1 if is_teachers else rank.get(".".join(module.split(".")[:2]), 0)

    wrong = []
    for path in [*ROOT.glob("simkit/**/*.py"), *ROOT.glob("simkit_teacher/**/*.py")]:
        module = ".".join(path.relative_to(ROOT).parts)
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("simkit"):
                is_private = any(alias.name.startswith("_") for alias in node.names)
                if layer(node.module) > layer(module) or is_private or node.module in MOVED:
                    wrong.append((module, node.module))
    assert wrong == []
