"""The paths of a run whose clock did not start with it."""

import numpy as np
import pytest

from simkit import simulate_queue
from tests.intervals import no_stray_warnings
from tests.laws import close_to

pytestmark = no_stray_warnings

TIMES = np.cumsum(np.random.default_rng(1).exponential(60, 500))


@pytest.mark.parametrize("opening", [1.7e9, 9 * 3600], ids=["Unix time", "since midnight"])
@pytest.mark.parametrize("path", ["in_system", "in_queue", "workload"])
def test_a_path_warns_of_a_long_empty_start_at_the_callers_line(opening, path):
    plain, late = (simulate_queue(arrival_times=t, services=40) for t in (TIMES, opening + TIMES))
    assert late.wait == pytest.approx(plain.wait, abs=1e-4)
    with pytest.warns(RuntimeWarning, match="paths start at time 0") as caught:
        whole = getattr(late, path)
    assert [warning.filename for warning in caught] == [__file__]
    assert whole.between(opening).mean() == close_to(getattr(plain, path).mean(), rel=1e-6)
