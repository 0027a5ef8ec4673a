"""Maximum flows."""

import numpy as np
from geography import Random, neighbours, numbered, smooth
from network import MaxFlow


def segmentation(rng: Random, shape: tuple[int, ...], smoothing: float) -> MaxFlow:
    image = (np.sign(smooth(rng, shape, shape[0] / 16)) * 0.5 + rng.standard_normal(shape)).ravel()
    net, (a, b) = MaxFlow(image.size), neighbours(shape)
    net.terminal_arcs(np.arange(image.size), 40 * image)
    net.both_ways(a, b, 1 + smoothing * np.exp(-((image[a] - image[b]) ** 2) / 8))
    return net


def segmentation_2d(rng: Random, scale: float) -> MaxFlow:
    """Foreground and background of a noisy picture."""
    return segmentation(rng, (round(500 * scale**0.5),) * 2, 120)


def segmentation_3d(rng: Random, scale: float) -> MaxFlow:
    """Foreground and background of a noisy volume."""
    return segmentation(rng, (round(56 * scale ** (1 / 3)),) * 3, 40)


def open_pit(rng: Random, scale: float) -> MaxFlow:
    """The most valuable set of blocks, where a block needs the nine above it."""
    side = round(64 * scale ** (1 / 3))
    block = numbered((side // 2, side, side))
    net = MaxFlow(block.size)
    net.terminal_arcs(block, 60 * np.exp(smooth(rng, block.shape, 3)) - 110)
    above = np.pad(block[:-1], ((0, 0), (1, 1), (1, 1)), "edge")
    for y, x in np.ndindex(3, 3):
        net.arcs(block[1:], above[:, y : y + side, x : x + side], 10**9)
    return net


def job_matching(rng: Random, scale: float) -> MaxFlow:
    """A largest matching, where some jobs are far more popular than others."""
    n = round(150000 * scale)
    net = MaxFlow(2 * n)
    net.arcs(net.source, np.arange(n), 1)
    net.arcs(np.arange(n)[:, None], n + np.floor(n * rng.random((n, 4)) ** 1.5), 1)
    net.arcs(n + np.arange(n), net.sink, 1)
    return net


FAMILIES = (segmentation_2d, segmentation_3d, open_pit, job_matching)
