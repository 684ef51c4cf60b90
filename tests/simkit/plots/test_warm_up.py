import matplotlib.pyplot as plt
import pytest
from matplotlib.figure import Figure

import simkit as sk
from tests.intervals import assert_refused
from tests.laws import close_to

RUNS = [[0, 2, 8, 4, 7, 9], [0, 4, 4, 2, 5, 9]]
MEANS = [0, 3, 6, 3, 6, 9]


def test_welchs_average_stays_centred_near_the_start_and_stops_before_the_end():
    ax = Figure().subplots()
    assert sk.welch_plot(RUNS, 2, times=[0, 10, 20, 30, 40, 50], ax=ax) is ax
    means, smooth = ax.lines
    assert list(means.get_ydata()) == MEANS
    assert list(smooth.get_xdata()) == [0, 10, 20, 30]
    assert list(smooth.get_ydata()) == close_to([0, 3, 18 / 5, 27 / 5])
    assert ax.get_xlabel() == "time"


def test_fishmans_second_curve_is_the_mean_from_each_point_on():
    ax = sk.fishman_plot(RUNS)
    plt.close(ax.figure)
    means, onward = ax.lines
    assert list(means.get_ydata()) == MEANS
    assert list(onward.get_ydata()) == close_to([4.5, 5.4, 6, 6, 7.5, 9])
    assert ax.get_xlabel() == "observation"


@pytest.mark.parametrize(
    "bad", [{"runs": MEANS}, {"runs": [[], []]}, {"window": 3}, {"times": [1, 2]}, {"times": MEANS}]
)
def test_bad_arguments_are_refused_by_name_before_a_figure_is_opened(bad):
    figures = plt.get_fignums()
    assert_refused(*bad, sk.welch_plot, {"runs": RUNS, "window": 1, **bad})
    assert plt.get_fignums() == figures
