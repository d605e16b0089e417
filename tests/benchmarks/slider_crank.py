"""A slider-crank's positions, speeds and accelerations, against the PyPI package `mechanism`."""

import numpy as np

from solvers.slider_crank import motion
from tests.benchmarks.result import Result
from tests.benchmarks.tuning import seconds

CRANK, ROD, OFFSET, SPEED = 0.15, 0.4, 0.08, 10.0
ANGLES = np.linspace(0, 2 * np.pi, 360, endpoint=False)
AGREEMENT = 1e-6  # of each curve's peak


def ours():
    turn = motion(CRANK, ROD, OFFSET, SPEED, ANGLES)
    rod = turn.rod_angle, turn.rod_speed, turn.rod_acceleration
    return (*rod, turn.displacement, turn.slider_speed, turn.slider_acceleration)


def peers():
    """The same curves from one vector loop. The peer measures both the rod and the slider the other way."""
    from mechanism import Mechanism, Vector, get_joints

    pivot, pin, slider, foot = get_joints("O A B C")
    crank, rod = Vector((pivot, pin), r=CRANK), Vector((pin, slider), r=ROD)
    offset, slide = Vector((pivot, foot), r=OFFSET, theta=-np.pi / 2), Vector((foot, slider), theta=0)
    Mechanism(
        vectors=(crank, rod, offset, slide),
        origin=pivot,
        loops=lambda unknown, given: crank(given) + rod(unknown[0]) - offset() - slide(unknown[1]),
        pos=ANGLES,
        vel=np.full_like(ANGLES, SPEED),
        acc=np.zeros_like(ANGLES),
        guess=(np.array([-0.2, CRANK + ROD]), np.ones(2), np.ones(2)),
    ).iterate()
    from_dead_centre = slide.pos.rs - np.sqrt((CRANK + ROD) ** 2 - OFFSET**2)
    curves = (
        rod.pos.thetas,
        rod.vel.omegas,
        rod.acc.alphas,
        from_dead_centre,
        slide.vel.r_dots,
        slide.acc.r_ddots,
    )
    return [-curve for curve in curves]


def measure():
    gap = np.max([np.abs(a - b).max() / np.abs(b).max() for a, b in zip(ours(), peers(), strict=True)])
    if not gap <= AGREEMENT:
        raise AssertionError(f"the slider-crank's curves differ from mechanism's by {gap:.1e} of their peak")
    our_time, peer_time = seconds(ours), seconds(peers, rounds=3)
    work = f"Slider-crank, {ANGLES.size} positions with speeds and accelerations"
    detail = f"{1e3 * our_time:.3f} ms against {1e3 * peer_time:.0f} ms; the curves agree to {gap:.0e}"
    return [Result(work, peer_time / our_time, "times as fast as mechanism", at_least=1000, detail=detail)]
