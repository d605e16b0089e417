"""An induction motor's torque over its rated torque, against its slip: 1 − speed/synchronous speed."""

SLIPS = (-0.05, 0.0, 0.05, 0.1, 0.2, 0.3, 0.4)
TORQUES = (-1.0, 0.0, 1.0, 1.05, 1.1, 1.05, 1.0)

# The torque rises up to this slip, and never after it.
_BREAKDOWN_SLIP = 0.2
RATED_SLIP = 0.05
SLOPE_AT_SYNCHRONISM = 1 / RATED_SLIP


def torque_at_slip(slip: float) -> float:
    """Linear between the points, and level beyond them. A compiler can take it as it is.

    >>> [round(torque_at_slip(slip), 3) for slip in (-1, 0.01, 0.25, 1)]
    [-1.0, 0.2, 1.075, 1.0]
    """
    if slip <= RATED_SLIP:
        return max(TORQUES[0], SLOPE_AT_SYNCHRONISM * slip)
    for point in range(3, len(SLIPS)):
        if slip < SLIPS[point]:
            share = (SLIPS[point] - slip) / (SLIPS[point] - SLIPS[point - 1])
            return TORQUES[point] + share * (TORQUES[point - 1] - TORQUES[point])
    return TORQUES[-1]


def peak_torque(least_slip: float, greatest_slip: float) -> float:
    """The highest torque that the motor gives while its slip covers that range."""
    return torque_at_slip(min(max(least_slip, _BREAKDOWN_SLIP), greatest_slip))
