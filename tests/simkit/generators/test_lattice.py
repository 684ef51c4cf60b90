import itertools

import numpy as np
import pytest

from simkit.generators._lattice import shortest_vector


@pytest.mark.parametrize("dimension", [2, 3, 4, 5])
def test_no_lattice_vector_is_shorter_than_the_one_found(dimension):
    rng, m = np.random.default_rng(1), 211
    # By Minkowski's theorem, this box holds a shortest vector of any lattice of determinant m.
    reach = int(1.25 * m ** (1 / dimension))
    box = np.array(list(itertools.product(range(-reach, reach + 1), repeat=dimension)))
    box = box[box.any(axis=1)]
    for _ in range(40):
        form = np.append(1, rng.integers(m, size=dimension - 1))
        basis = np.eye(dimension, dtype=int)
        basis[:, 0] = [m, *-form[1:]]  # spans the solutions of form . s = 0 mod m
        found = np.array(shortest_vector(basis.tolist()))
        assert form @ found % m == 0
        assert found @ found == (box[box @ form % m == 0] ** 2).sum(axis=1).min()
