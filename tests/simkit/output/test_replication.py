import os

import joblib
import numpy as np
import pytest
from scipy import stats

import simkit as sk
from tests.intervals import assert_refused, no_stray_warnings
from tests.laws import assert_follows

pytestmark = no_stray_warnings


def uniforms(replications, **options):
    return sk.replicate(lambda rng: rng.random(2), replications, **options)


def assert_runs_elsewhere_with_the_same_results(serial, **options):
    # A worker cannot import this file, just as it cannot import a notebook.
    def model(rng):
        return (*rng.random(2), os.getpid())

    def failing(rng):
        if rng.random() == serial[137, 0]:
            raise ZeroDivisionError("no customers came")

    results = sk.replicate(model, len(serial), rng=1, **options)
    assert np.array_equal(results[:, :2], serial)
    assert os.getpid() not in results[:, 2]
    with pytest.raises(ZeroDivisionError, match=r"(?s)no customers came.*replication 137\b"):
        sk.replicate(failing, len(serial), rng=1, **options)


def test_worker_processes_change_neither_results_nor_errors():
    assert_runs_elsewhere_with_the_same_results(uniforms(250, rng=1), n_jobs=2)


@pytest.mark.slow
def test_a_dask_cluster_changes_neither_results_nor_errors():
    distributed = pytest.importorskip("distributed")
    serial = uniforms(250, rng=1)
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        ) as cluster,
        distributed.Client(cluster),
        joblib.parallel_config(backend="dask"),
    ):
        assert_runs_elsewhere_with_the_same_results(serial)


def test_threads_give_the_same_results():
    with joblib.parallel_config(backend="threading"):
        threaded = uniforms(250, n_jobs=3, rng=1)
    assert np.array_equal(threaded, uniforms(250, rng=1))


def test_a_backend_that_cannot_stream_its_results_gives_the_same_ones():
    model = np.random.Generator.random
    with joblib.parallel_config(backend="multiprocessing", n_jobs=2):
        pooled = sk.replicate(model, 9, rng=1)
    assert np.array_equal(pooled, sk.replicate(model, 9, rng=1))


def test_a_longer_experiment_begins_with_the_shorter_one():
    assert np.array_equal(uniforms(333, rng=1)[:7], uniforms(7, rng=1))


def test_no_stream_is_shared_by_neighbouring_seeds_or_with_the_users_own():
    drawn = [uniforms(300, rng=seed)[:, 0] for seed in range(10)]
    own = [np.random.default_rng(1), *np.random.default_rng(1).spawn(9), *sk.streams("a", rng=1)]
    numbers = np.append(drawn, [rng.random() for rng in own])
    assert len(set(numbers)) == len(numbers)
    assert_follows(numbers, stats.uniform.cdf)


def test_a_generator_moves_on_between_calls_and_a_seed_sequence_does_not():
    rng, seed = np.random.default_rng(1), np.random.SeedSequence(1)
    assert not np.array_equal(uniforms(3, rng=rng), uniforms(3, rng=rng))
    assert np.array_equal(uniforms(3, rng=seed), uniforms(3, rng=seed))


def test_many_cheap_replications_travel_in_few_tasks(monkeypatch):
    tasks, delayed = [], joblib.delayed
    monkeypatch.setattr(joblib, "delayed", lambda task: tasks.append(task) or delayed(task))
    assert len(uniforms(5000, rng=1)) == 5000
    assert len(tasks) == 100


@pytest.mark.parametrize(
    ("model", "shape", "kind"),
    [
        (lambda rng: rng.random() < 0.5, (20,), "b"),
        (lambda rng: (1, 2.5), (20, 2), "f"),
        (lambda rng: rng.integers(5, size=(2, 3)), (20, 2, 3), "i"),
        (lambda rng: np.ones((2, rng.integers(1, 9))), (20,), "O"),
        (lambda rng: ("name", 1.5), (20,), "O"),
        (lambda rng: {"wait": 1.5}, (20,), "O"),
        (lambda rng: sk.estimate(rng.random(5)), (20,), "O"),
    ],
)
def test_numbers_of_one_shape_form_a_table_and_anything_else_is_kept_whole(model, shape, kind):
    results = sk.replicate(model, 20, rng=1)
    assert (results.shape, results.dtype.kind) == (shape, kind)


def test_a_model_may_fill_the_same_array_again():
    buffer = np.empty(2)
    results = sk.replicate(lambda rng: rng.random(out=buffer), 300, rng=1)
    assert np.array_equal(results, uniforms(300, rng=1))


def test_a_bar_appears_on_request_and_ends_full(capsys):
    uniforms(5, rng=1)
    assert capsys.readouterr().err == ""
    uniforms(5, progress=True, rng=1)
    assert capsys.readouterr().err.split("\r")[-1].startswith("100%")


@pytest.mark.parametrize(
    "bad",
    [
        {"model": 3},
        {"replications": 0},
        {"replications": 1e3},
        {"n_jobs": 0},
        {"n_jobs": 1.5},
        {"progress": "yes"},
        {"rng": -1},
    ],
)
def test_bad_arguments_are_refused_by_name(bad):
    assert_refused(*bad, sk.replicate, {"model": lambda rng: 1, "replications": 2, **bad})
