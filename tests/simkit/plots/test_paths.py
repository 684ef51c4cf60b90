import matplotlib.pyplot as plt
from matplotlib.figure import Figure

import simkit as sk
from tests.intervals import assert_refused


def corners(path):
    (line,) = sk.plot_path(path, ax=Figure().subplots()).lines
    return line.get_xydata().tolist()


def test_steps_are_level_up_to_the_end_and_a_value_that_never_holds_is_not_drawn():
    path = sk.SamplePath([0, 1, 1], [2, 9, 3], end=4)
    assert corners(path) == [[0, 2], [1, 2], [1, 3], [4, 3]]


def test_a_sloping_piece_runs_to_the_foot_of_the_next_jump():
    path = sk.SamplePath([0, 1], [2, 5], end=4, slopes=[-1, -1])
    assert corners(path) == [[0, 2], [1, 1], [1, 5], [4, 2]]


def test_the_current_axes_are_the_default_and_the_style_reaches_the_line():
    figure, ax = plt.subplots()
    assert sk.plot_path(sk.SamplePath([0], [1], end=1), label="busy") is ax
    plt.close(figure)
    assert ax.lines[0].get_label() == "busy"


def test_an_array_is_not_a_path():
    assert_refused("path", sk.plot_path, {"path": [1, 2]})
