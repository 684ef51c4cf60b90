import pytest

from simkit_teacher.grading.intake.work import Template
from simkit_teacher.solutions import load_solution
from tests.simkit_teacher.tiny_lab import saved, tiny_solution


@pytest.fixture(scope="session")
def tiny_template(tmp_path_factory):
    return Template(load_solution(saved(tiny_solution(), tmp_path_factory.mktemp("lab"))))
