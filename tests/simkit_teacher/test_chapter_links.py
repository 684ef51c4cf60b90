import pytest

from simkit_teacher.chapter_links import LINK, in_words, numbered, omitted, without_numbers

SOURCE = "[Queues](#ch-queues) has it, e.g. [Warm-up](#ch-warm-up). [Rejection](#ch-rejection) too."
WORDED = "Read [the chapter on queues](#ch-queues), or [this](#ch-warm-up)."


def test_a_lab_on_its_own_names_chapters_in_words():
    assert in_words(SOURCE) == (
        "The chapter *Queues* has it, e.g. the chapter *Warm-up*. The chapter *Rejection* too."
    )


def test_words_that_are_no_title_stand_as_they_are():
    assert in_words(WORDED) == "Read the chapter on queues, or this."


def test_other_links_are_left_alone():
    assert in_words("[above](#checks)") == "[above](#checks)"


@pytest.mark.parametrize("words", [omitted, lambda link: numbered(link, 7, "../chapters/07.ipynb")])
@pytest.mark.parametrize("source", [SOURCE, WORDED])
def test_a_cell_is_the_same_in_any_course(words, source):
    assert without_numbers(LINK.sub(words, source)) == without_numbers(in_words(source))
