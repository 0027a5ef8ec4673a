"""The random fields, grids and places that the families are made of."""

import numpy as np
from network import Floats, Ints
from scipy.ndimage import gaussian_filter
from scipy.spatial import cKDTree

Random = np.random.Generator


def smooth(rng: Random, shape: tuple[int, ...], width: float) -> Floats:
    """Noise of unit variance that changes over about `width` cells."""
    field: Floats = gaussian_filter(rng.standard_normal(shape), width)
    return field / float(field.std())


def shares(rng: Random, weights: Floats, total: int) -> Ints:
    """Whole numbers with this total, roughly in proportion to the weights."""
    return rng.multinomial(total, weights.ravel() / weights.sum())


def numbered(shape: tuple[int, ...]) -> Ints:
    return np.arange(np.prod(shape)).reshape(shape)


def neighbours(shape: tuple[int, ...]) -> tuple[Ints, Ints]:
    """The pairs of adjacent cells of a grid."""
    a, b = ([np.delete(numbered(shape), end, axis).ravel() for axis in range(len(shape))] for end in (-1, 0))
    return np.concatenate(a), np.concatenate(b)


def towns(rng: Random, count: int) -> Floats:
    """Points in clusters, in a square of side about 1000. The clusters are the same for every seed."""
    centres = np.random.default_rng(7).uniform(0, 1000, (40, 2))
    points: Floats = centres[rng.integers(0, 40, count)] + rng.normal(0, 45, (count, 2))
    return points


def nearest(sites: Floats, points: Floats, count: int) -> tuple[Floats, Ints]:
    """For each point, the distances and the numbers of its nearest sites."""
    distance, site = cKDTree(sites).query(points, range(1, min(count, len(sites)) + 1))
    return distance, site


def distances(a: Floats, b: Floats) -> Floats:
    """Between corresponding points, which are broadcast against each other."""
    lengths: Floats = np.linalg.norm(a - b, axis=-1)
    return lengths
