import nbformat
import pytest
from nbformat import v4

from simkit_teacher.cli import main
from tests.simkit_teacher.tiny_lab import checking, saved, tiny_solution

pytestmark = pytest.mark.slow


def generate(notebook, folder):
    return main(["generate", str(saved(notebook, folder)), "--out", str(folder / "labs")])


def test_a_lab_is_its_solution_less_answers_hidden_checks_and_outputs(tmp_path):
    solution = tiny_solution()
    solution.cells[0].outputs = [v4.new_output("stream", text="a secret")]
    solution.cells[0].metadata.note = "a secret"
    assert generate(solution, tmp_path) == 0
    text = (tmp_path / "labs/tiny.ipynb").read_text()
    lab = nbformat.reads(text, as_version=4)
    nbformat.validate(lab)
    assert [c.id for c in lab.cells] == [c.id for c in solution.cells if "hidden" not in c.id]
    assert (
        lab.cells[0].source == "def square(x):\n    # YOUR CODE HERE\n    raise NotImplementedError"
    )
    assert lab.metadata.simkit.format == 1
    assert not [leak for leak in ("x * x", "144", "Because", "secret") if leak in text]


def rewritten(index, old, new):
    def change(notebook):
        notebook.cells[index].source = notebook.cells[index].source.replace(old, new)

    return change


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        (rewritten(0, "### END SOLUTION", ""), "without `### END SOLUTION`"),
        (rewritten(0, "### BEGIN SOLUTION", ""), "out of turn"),
        (rewritten(0, "SOLUTION", ""), "nothing would be cut"),
        (rewritten(1, "equals(9)", "equals(square(3))"), "does not run on its own"),
        (rewritten(1, ".equals(9)", ""), "could not fail"),
        (rewritten(1, "'square'", "'cube'"), "no such task"),
        (rewritten(0, "x * x", "x * abs(x)"), "fails its own hidden check"),
        (
            rewritten(3, "def coin", "import not_installed\ndef coin"),
            "cell 4 fails: ModuleNotFound",
        ),
        (lambda nb: nb.cells[5].metadata.pop("tags"), "no line such as `### TASK"),
        (lambda nb: nb.cells[2].metadata.pop("tags"), "neither `### CHECK` nor `### HIDDEN"),
        (lambda nb: nb.cells[0].metadata.pop("simkit"), "its metadata needs"),
        (lambda nb: nb.cells[5].metadata.simkit.update(task="coin"), "used twice"),
        (lambda nb: nb.update(cells=[]), "it is no solution"),
        (lambda nb: nb.metadata.simkit.update(format=2), "lab format 2"),
        (lambda nb: nb.metadata.simkit.update(generated=True), "the students' copy"),
        (
            lambda nb: nb.cells.append(
                checking("coin", "for _ in range(100): call(RNG).uses_rng()", "hidden-check")
            ),
            "101 random cases",
        ),
    ],
)
def test_a_mistake_in_a_solution_is_named_and_no_lab_written(change, complaint, tmp_path, capsys):
    solution = tiny_solution()
    change(solution)
    assert generate(solution, tmp_path) == 2
    assert complaint in capsys.readouterr().err
    assert not (tmp_path / "labs").exists()


def test_a_lab_never_overwrites_its_solution(tmp_path):
    path = saved(tiny_solution(), tmp_path)
    before = path.read_bytes()
    assert main(["generate", str(path), "--out", str(tmp_path)]) == 2
    assert path.read_bytes() == before


def test_a_lab_is_regenerated_unless_someone_has_worked_in_it(tmp_path):
    assert generate(tiny_solution(), tmp_path) == generate(tiny_solution(), tmp_path) == 0
    path = tmp_path / "labs/tiny.ipynb"
    lab = nbformat.read(path, as_version=4)
    lab.cells[0].update(source="my evening's work", execution_count=1)
    nbformat.write(lab, path)
    assert generate(tiny_solution(), tmp_path) == 2
    assert "my evening's work" in path.read_text()


def test_the_author_is_told_of_a_weak_expectation(tmp_path, capsys):
    solution = tiny_solution()
    solution.cells.append(
        checking("coin", "call(RNG).times(9).is_draw({0: 1, 1: 1})", "hidden-check")
    )
    assert generate(solution, tmp_path) == 0
    assert "weak check: coin(rng): a constant would pass" in capsys.readouterr().err
