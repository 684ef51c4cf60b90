"""Right and wrong time averages of a path over equal batches."""

import itertools
from fractions import Fraction

import numpy as np

import simkit as sk


def _areas(times, counts, edges):
    spans = [np.diff(np.clip([*times, np.inf], a, b)) for a, b in itertools.pairwise(edges)]
    return np.dot(spans, counts)


def right_exact_loops(times, counts, start, end, batches):
    times, length = [*map(Fraction, times), np.inf], (Fraction(end) - Fraction(start)) / batches
    averages = []
    for batch in range(batches):
        low, area = Fraction(start) + batch * length, 0
        for i, count in enumerate(counts):
            area += int(count) * max(0, min(times[i + 1], low + length) - max(times[i], low))
        averages.append(area / length)
    return averages


def right_clipped_times(times, counts, start, end, batches):
    return _areas(times, counts, np.linspace(start, end, batches + 1)) * batches / (end - start)


def right_area_so_far(times, counts, start, end, batches):
    edges, length = np.linspace(start, end, batches + 1, retstep=True)
    last = np.searchsorted(times, edges, side="right") - 1
    before = np.append(0, np.cumsum(counts[:-1] * np.diff(times)))
    return np.diff(before[last] + counts[last] * (edges - times[last])) / length


def wrong_areas(times, counts, start, end, batches):
    return _areas(times, counts, np.linspace(start, end, batches + 1))


def wrong_warm_up_kept(times, counts, start, end, batches):
    return right_clipped_times(times, counts, 0, end, batches)


def wrong_divisor_includes_the_warm_up(times, counts, start, end, batches):
    return wrong_areas(times, counts, start, end, batches) * batches / end


def wrong_state_reset(times, counts, start, end, batches):
    return right_clipped_times(
        times, np.where(np.less(times, start), 0, counts), start, end, batches
    )


def wrong_next_count(times, counts, start, end, batches):
    return right_clipped_times(times, [*counts[1:], counts[-1]], start, end, batches)


def wrong_last_piece_missing(times, counts, start, end, batches):
    return right_clipped_times(times, [*counts[:-1], 0], start, end, batches)


def wrong_average_over_events(times, counts, start, end, batches):
    times, counts, edges = np.array(times), np.array(counts), np.linspace(start, end, batches + 1)
    return [counts[(a <= times) & (times < b)].mean() for a, b in itertools.pairwise(edges)]


def wrong_whole_number_length(times, counts, start, end, batches):
    return right_clipped_times(times, counts, start, end - (end - start) % batches, batches)


def wrong_calls_simkit(times, counts, start, end, batches):
    return sk.SamplePath(times, counts, max(end, times[-1])).between(start, end).averages(batches)


def wrong_right_length_from_zero(times, counts, start, end, batches):
    width = (end - start) / batches
    ends = [*list(times[1:]), end]
    out = []
    for b in range(batches):
        lo = b * width
        area = 0
        for t, e, c in zip(times, ends, counts, strict=False):
            area += c * max(0, min(e, lo + width) - max(t, lo))
        out.append(area / width)
    return out


def right_appends_to_its_lists(times, counts, start, end, batches):
    times.append(max(end, times[-1]))
    width = (end - start) / batches
    for low in (start + batch * width for batch in range(batches)):
        pieces = zip(itertools.pairwise(times), counts, strict=True)
        yield sum(c * max(0, min(b, low + width) - max(a, low)) for (a, b), c in pieces) / width


def wrong_array_of_integers(times, counts, start, end, batches):
    return right_clipped_times(times, counts, start, end, batches).astype(int)


def wrong_adds_lengths_until_the_end(times, counts, start, end, batches):
    edges, width = [start], (end - start) / batches
    while edges[-1] < end:
        edges.append(edges[-1] + width)
    return _areas(times, counts, edges) / width


def wrong_start_after_the_last_event(times, counts, start, end, batches):
    first = max(np.argmax(np.greater(times, start)) - 1, 0) if len(times) > 1 else 0
    kept = slice(first, None if start < times[-1] else 1)
    return right_clipped_times(times[kept], counts[kept], start, end, batches)
