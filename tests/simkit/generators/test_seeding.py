import numpy as np
import pytest

from simkit import streams
from tests.laws import assert_follows


def test_a_stream_depends_on_the_seed_and_its_own_name_alone():
    arrivals, _ = streams("arrivals", "services", rng=1)
    *_, same = streams("breakdowns", "repairs", "arrivals", rng=1)
    assert arrivals.random(5).tolist() == same.random(5).tolist()


def test_other_names_and_other_seeds_share_no_numbers():
    names = ["", "a", "a\0", "A", "ab", "ba", "λ"]
    seeds = [0, 1, None, None]
    draws = [stream.random(100) for seed in seeds for stream in streams(*names, rng=seed)]
    assert len(np.unique(draws)) == np.size(draws)


def test_one_generator_gives_fresh_streams_at_each_call():
    rng = np.random.default_rng(1)
    assert streams("a", rng=rng)[0].random() != streams("a", rng=rng)[0].random()


def test_two_streams_are_independent():
    """The larger of two independent uniforms has cdf x^2; a 10% overlap would show."""
    first, second = streams("a", "b", rng=1)
    assert_follows(np.maximum(first.random(50_000), second.random(50_000)), np.square)


@pytest.mark.parametrize(
    ("names", "error"),
    [((), TypeError), ((2,), TypeError), ((["a", "b"],), TypeError), (("a", "a"), ValueError)],
)
def test_names_must_be_distinct_strings(names, error):
    with pytest.raises(error, match=r"^names"):
        streams(*names)
