"""Right and wrong tests of whether a network has failed."""

import numpy as np


def _sweeps(edges, broken, sweeps, both_ways=True):
    reached = {node: np.full(len(broken), node == "s") for edge in edges for node in edge}
    for _ in range(sweeps):
        for column, (u, v) in enumerate(edges):
            reached[v] |= reached[u] & ~broken[:, column]
            if both_ways:
                reached[u] |= reached[v] & ~broken[:, column]
    return ~reached["t"]


def right_search_each_day(edges, broken):
    failures = []
    for day in broken:
        seen, waiting = {"s"}, ["s"]
        while waiting:
            node = waiting.pop()
            for edge, gone in zip(edges, day, strict=True):
                if node in edge and not gone:
                    waiting += set(edge) - seen
                    seen |= set(edge)
        failures.append("t" not in seen)
    return failures


def right_a_sweep_for_each_edge(edges, broken):
    return _sweeps(edges, broken, len(edges))


def right_matrix_powers(edges, broken):
    nodes = sorted(set("".join(edges)))
    joined = np.tile(np.eye(len(nodes)), (len(broken), 1, 1))
    for column, edge in enumerate(edges):
        i, j = map(nodes.index, edge)
        joined[:, i, j] = joined[:, j, i] = ~broken[:, column]
    paths = np.linalg.matrix_power(joined, len(nodes))
    return (paths[:, nodes.index("s"), nodes.index("t")] == 0).astype(int)


def right_day_by_day_sweeps(edges, broken):
    result = []
    for day in broken:
        reached = ["s"]
        changed = True
        while changed:
            changed = False
            for j in range(len(edges)):
                u, v = edges[j]
                if not day[j] and (u in reached) != (v in reached):
                    reached.append(v if u in reached else u)
                    changed = True
        result.append("t" not in reached)
    return np.array(result)


def right_merging_labels(edges, broken):
    nodes = sorted(set("".join(edges)))
    label = np.tile(np.arange(len(nodes)), (len(broken), 1))
    for (u, v), down in zip(edges, broken.T, strict=True):
        joined = (label == label[:, [nodes.index(u)]]) & ~down[:, None]
        label = np.where(joined, label[:, [nodes.index(v)]], label)
    return label[:, nodes.index("s")] != label[:, nodes.index("t")]


def wrong_true_when_it_works(edges, broken):
    return ~right_a_sweep_for_each_edge(edges, broken)


def wrong_uses_the_broken_edges(edges, broken):
    return right_a_sweep_for_each_edge(edges, ~broken)


def wrong_one_way_edges(edges, broken):
    return _sweeps(edges, broken, len(edges), both_ways=False)


def wrong_three_sweeps(edges, broken):
    return _sweeps(edges, broken, 3)


def wrong_looks_only_at_the_ends(edges, broken):
    lost = [broken[:, [end in edge for edge in edges]].all(axis=1) for end in "st"]
    return lost[0] | lost[1]


def wrong_one_answer_for_all_days(edges, broken):
    return right_a_sweep_for_each_edge(edges, broken).any()


def wrong_overwrites_its_argument(edges, broken):
    working = np.logical_not(broken, out=broken)
    return right_a_sweep_for_each_edge(edges, ~working)


def wrong_any_node_cut_off(edges, broken):
    result = []
    for day in broken:
        reached = ["s"]
        changed = True
        while changed:
            changed = False
            for j in range(len(edges)):
                u, v = edges[j]
                if not day[j] and (u in reached) != (v in reached):
                    reached.append(v if u in reached else u)
                    changed = True
        result.append(len(reached) < len(set("".join(edges))))
    return np.array(result)


def wrong_only_last_edge_flags_a_change(edges, broken):
    result = []
    for day in broken:
        reached = ["s"]
        changed = True
        while changed:
            for j in range(len(edges)):
                changed = False
                u, v = edges[j]
                if not day[j] and (u in reached) != (v in reached):
                    reached.append(v if u in reached else u)
                    changed = True
        result.append("t" not in reached)
    return np.array(result)


def wrong_stops_when_one_day_is_settled(edges, broken):
    reached = {node: np.full(len(broken), node == "s") for edge in edges for node in edge}
    while True:
        before = sum(reached.values())
        for (u, v), gone in zip(edges, broken.T, strict=True):
            either = (reached[u] | reached[v]) & ~gone
            reached[u], reached[v] = reached[u] | either, reached[v] | either
        if (sum(reached.values()) == before).any():
            return ~reached["t"]


def wrong_only_the_letters_of_the_grid(edges, broken):
    reached = {node: np.full(len(broken), node == "s") for node in "abcdefghist"}
    for _ in reached:
        for (u, v), gone in zip(edges, broken.T, strict=True):
            reached[v] |= reached[u] & ~gone
            reached[u] |= reached[v] & ~gone
    return ~reached["t"]
