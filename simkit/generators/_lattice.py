"""The shortest vector of a small integer lattice, in exact arithmetic."""

import math
from collections.abc import Sequence
from fractions import Fraction


def shortest_vector(basis: list[list[int]]) -> list[int]:
    """A shortest non-zero integer combination of the independent rows of `basis`."""
    rows = _reduced(basis)
    mu, heights = _gram_schmidt(rows)
    best = min(rows, key=lambda row: _dot(row, row))

    def search(level: int, weights: dict[int, int], length: Fraction) -> None:
        """Try each weight of row `level` that could still beat `best`; later rows are fixed."""
        nonlocal best
        if level < 0:
            if any(weights.values()):
                best = [sum(w * rows[i][j] for i, w in weights.items()) for j in range(len(best))]
            return
        centre = -sum((w * mu[i][level] for i, w in weights.items()), Fraction())
        reach = math.isqrt(math.ceil((_dot(best, best) - length) / heights[level])) + 1
        for weight in range(math.floor(centre) - reach, math.ceil(centre) + reach + 1):
            longer = length + (weight - centre) ** 2 * heights[level]
            if longer < _dot(best, best):
                search(level - 1, weights | {level: weight}, longer)

    search(len(rows) - 1, {}, Fraction())
    return best


def _reduced(basis: list[list[int]]) -> list[list[int]]:
    """The same lattice on nearly orthogonal rows (Lenstra, Lenstra and Lovász).

    This keeps the exhaustive search short. SymPy's version rounds through floats, and
    fails its own assertions at a modulus of 2**128.
    """
    rows = [list(row) for row in basis]
    k = 1
    while k < len(rows):
        mu, heights = _gram_schmidt(rows[: k + 1])
        for j in reversed(range(k)):
            multiple = round(mu[k][j])
            rows[k] = [x - multiple * y for x, y in zip(rows[k], rows[j], strict=True)]
            for i in range(j + 1):
                mu[k][i] -= multiple * mu[j][i]
        if heights[k] >= (Fraction(3, 4) - mu[k][k - 1] ** 2) * heights[k - 1]:
            k += 1
        else:
            rows[k - 1], rows[k] = rows[k], rows[k - 1]
            k = max(k - 1, 1)
    return rows


def _gram_schmidt(rows: list[list[int]]) -> tuple[list[list[Fraction]], list[Fraction]]:
    """Each row's coordinates in the orthogonalised rows, and the squared lengths of those."""
    mu: list[list[Fraction]] = []
    heights: list[Fraction] = []
    for i, row in enumerate(rows):
        mu.append([])
        for j in range(i + 1):
            shared = sum((mu[i][k] * mu[j][k] * heights[k] for k in range(j)), Fraction())
            projection = _dot(row, rows[j]) - shared
            if j == i:
                heights.append(projection)
            mu[i].append(projection / heights[j])
    return mu, heights


def _dot(left: Sequence[int], right: Sequence[int]) -> int:
    return sum(x * y for x, y in zip(left, right, strict=True))
