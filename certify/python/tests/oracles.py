"""Exhaustive search, and the objectives by their definitions. None of it calls the library."""

import itertools


def partitions(items):
    if not items:
        yield []
        return
    for rest in partitions(items[1:]):
        yield [[items[0]]] + rest
        for i in range(len(rest)):
            yield rest[:i] + [[items[0]] + rest[i]] + rest[i + 1:]


def positions_in(clusters):
    return {v: i for i, cluster in enumerate(clusters) for v in cluster}


def cost_of(clusters, weights):
    where = positions_in(clusters)
    return sum(abs(w) for (u, v), w in weights.items() if (w > 0) != (where[u] == where[v]))


def obeys(clusters, together, apart):
    where = positions_in(clusters)
    return (all(where[u] == where[v] for u, v in together)
            and all(where[u] != where[v] for u, v in apart))


def allowed_partitions(count, together=(), apart=()):
    return [clusters for clusters in partitions(list(range(count)))
            if obeys(clusters, together, apart)]


def modularity_of(clusters, edges, resolution):
    """`edges` are triples with exact weights. A loop counts twice in its vertex's degree."""
    total = sum(w for _, _, w in edges)
    return sum(
        sum(w for u, v, w in edges if u in cluster and v in cluster) / total
        - resolution * (sum(w * ((u in cluster) + (v in cluster)) for u, v, w in edges)
                        / (2 * total)) ** 2
        for cluster in clusters)


def directed_modularity_of(clusters, arcs, resolution):
    """Leicht and Newman's. If all arcs lead from one side to the other, it is Barber's."""
    total = sum(w for _, _, w in arcs)
    return sum(
        sum(w for u, v, w in arcs if u in cluster and v in cluster) / total
        - resolution * sum(w for u, _, w in arcs if u in cluster)
        * sum(w for _, v, w in arcs if v in cluster) / total ** 2
        for cluster in clusters)


def all_pairs(count):
    return list(itertools.combinations(range(count), 2))
