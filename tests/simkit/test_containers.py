"""pandas objects and masked arrays going in, and results used as SciPy's users would use them."""

import importlib.metadata

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import simkit as sk
from tests.intervals import no_stray_warnings
from tests.laws import close_to

pytestmark = no_stray_warnings

FRAME = pd.DataFrame({"old": [10, 50, 30, 22], "new": [11.5, 52, 33, 21]}, index=list("abcd"))
MASKED = np.ma.masked_greater([[1.0, 2, 3], [4, 5, 999]], 100)


@pytest.mark.parametrize(
    "choose",
    [
        lambda items: sk.shuffled(items, rng=1),
        lambda items: sk.ordered_sample(items, 2, rng=1),
        lambda items: sk.subset_by_reservoir(items, 2, rng=1),
    ],
)
def test_the_items_of_a_frame_are_its_rows(choose):
    pd.testing.assert_frame_equal(pd.DataFrame(choose(FRAME)), FRAME.loc[choose("abcd")])


def test_a_frame_has_a_column_a_system_or_stratum_and_a_row_a_run():
    columns = {name: FRAME[name].tolist() for name in FRAME}
    assert sk.compare_systems(FRAME, paired=True) == sk.compare_systems(columns, paired=True)
    assert (
        sk.replication_deletion(FRAME, 1)
        == sk.estimate(columns["new"])
        == sk.estimate(FRAME[["new"]])
    )
    by_list = sk.stratified(columns.values(), [0.9, 0.1])
    assert sk.stratified(FRAME, [0.9, 0.1]) == sk.stratified(FRAME.T, [0.9, 0.1]) == by_list
    with pytest.raises(ValueError, match=r"^results must name each column once"):
        sk.compare_systems(FRAME[["old", "new", "old"]], paired=False)


@pytest.mark.parametrize(
    "pair",
    [
        sk.paired_difference,
        sk.antithetic,
        sk.regenerative,
        sk.importance_sampling,
        lambda one, other: sk.control_variate(one, other, 30),
        lambda one, other: sk.compare_systems({"a": one, "b": other}, paired=True),
        lambda one, other: sk.allocate(100, one / one.sum(), other).tolist(),
        lambda one, other: sk.simulate_queue(one, other).wait.tolist(),
        lambda *rates: sk.ContinuousMarkovChain.birth_and_death(*rates).stationary().tolist(),
    ],
)
def test_series_are_paired_by_label_and_say_so_if_that_is_not_by_position(pair):
    in_order = pair(FRAME.old, FRAME.new)
    with pytest.warns(RuntimeWarning, match="matched by label"):
        assert pair(FRAME.old, FRAME.new.sort_values()) == in_order
    assert pair(FRAME.old, FRAME.new.reset_index(drop=True)) == in_order


def test_a_chains_columns_and_start_follow_the_labels_of_its_rows():
    weather = pd.DataFrame([[0.1, 0.9], [0.6, 0.4]], index=["sun", "rain"], columns=["rain", "sun"])
    with pytest.warns(RuntimeWarning, match="matched by label"):
        chain = sk.MarkovChain(weather)
    assert chain.stationary() == close_to([0.8, 0.2])
    with pytest.warns(RuntimeWarning, match="matched by label"):
        assert chain.law(1, pd.Series({"rain": 0, "sun": 1})) == close_to([0.9, 0.1])


def test_a_singular_covariance_of_short_floats_is_taken():
    covariance = np.float32(np.outer([0.1, 0.7, 0.3], [0.1, 0.7, 0.3]))
    x = sk.normal_vectors([0, 0, 0], covariance, 5, rng=1)
    assert x[:, 1] == pytest.approx(7 * x[:, 0], abs=0.01)


@pytest.mark.parametrize(
    "call",
    [
        lambda: sk.replication_deletion(MASKED, 0),
        lambda: sk.replication_deletion(list(MASKED), 0),
        lambda: sk.replicate(lambda rng: MASKED[1], 3),
        lambda: sk.replicate(lambda rng: np.ma.masked, 3),
        lambda: sk.inverse_transform(lambda u: np.ma.masked_greater(u, 0.5), 20, rng=1),
        lambda: sk.poisson_by_thinning(lambda t: np.ma.masked_greater(t, 1), 2, 2),
        lambda: sk.rejection_sample(lambda x: np.ma.masked_less(x, 0.5), stats.uniform(), 1, 9),
        lambda: sk.delta_method(np.sum, list(MASKED)),
        lambda: sk.MarkovChain(list(np.ma.masked_equal(np.eye(2), 0))),
        lambda: sk.quantile_function(stats.norm.cdf)(np.ma.masked_equal([0.1, 0.5], 0.5)),
        lambda: sk.grouped_test(stats.uniform(4, 995), MASKED[1], [5, 5]),
    ],
)
def test_a_masked_value_is_refused_and_never_counted(call):
    with pytest.raises(ValueError, match="has masked entries"):
        call()


def test_a_test_unpacks_as_scipys_does():
    u = [0.1, 0.2, 0.3, 0.4]
    statistic, pvalue = result = sk.ks_test(u)
    assert (
        (statistic, pvalue) == (result[0], result[1]) == close_to(tuple(stats.kstest(u, "uniform")))
    )


def test_an_accepted_sample_stands_for_its_values():
    sample = sk.rejection_sample(lambda x: x, stats.uniform(), 1, 50, rng=1)
    assert (
        np.asarray(sample).tolist() == list(sample) == sample[:].tolist() == sample.values.tolist()
    )
    assert len(sample) == 50
    assert sk.estimate(sample) == sk.estimate(sample.values)


@pytest.mark.parametrize(
    "model",
    [
        lambda rng: sk.ks_test(rng.random(5)),
        lambda rng: sk.rejection_sample(lambda x: x, stats.uniform(), 1, 5, rng=rng),
    ],
)
def test_replicate_keeps_such_results_whole(model):
    results = sk.replicate(model, 3, rng=1)
    assert (results.shape, results.dtype) == ((3,), object)


def test_what_is_returned_is_exported():
    events = sk.EventList()
    events.schedule(1, print)
    assert isinstance(events.pending()[0], sk.Event)
    assert isinstance(sk.compare_systems(FRAME, paired=False), sk.Comparison)
    assert sk.__version__ == importlib.metadata.version("stochastic-simulation-course")
