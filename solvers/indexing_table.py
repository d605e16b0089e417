"""An induction motor and flywheel drive a reducer, a cam indexer and a table, all lossless.

In each turn α of the indexer's input, the table turns by Ψ = 2π/stations during the index angle, then rests.
With primes for dβ/dα, the reducer's ratio τ (output over input) and the motor's speed ω:

    (I_M + I_V + I_T τ²β′²) ω̇ = C_M(ω) − τβ′(cβ′τω + I_T β″τ²ω²)

`drive_inertia` is I_M + I_V, and C_M is the curve of `solvers.induction_motor`.
"""

from dataclasses import dataclass
from math import isnan, pi

import numpy as np

from solvers import induction_motor
from solvers.errors import MechanismError, finite_result, require_not_negative, require_positive
from solvers.motion_laws import find_law
from solvers.registry import registered
from solvers.si import (
    Angle,
    Angles,
    AngularDamping,
    AngularSpeed,
    AngularSpeeds,
    Array,
    Inertia,
    Power,
    Powers,
    Ratio,
    Time,
    Times,
    Torque,
    Torques,
)
from solvers.thinning import thinned

STARTED = 0.95
_THRESHOLD_SHIFT = 0.001
# Of a step: as a fraction of the speed during the start-up, and of the ripple expected afterwards.
_STARTUP_TOLERANCE = 2e-7
_STEADY_TOLERANCE = 1e-6
_TURNS_AFTER_STARTUP = 2
_MOST_TURNS_DRAWN = 2000
# With every size within this factor of 1, no product overflows.
_LARGEST = 1e30
_NO_TRACE = np.empty((0, 0))


@dataclass(frozen=True)
class Running:
    """All but the first are for the periodic steady state."""

    startup_time: Time
    cycle_time: Time
    speed_irregularity: Ratio
    peak_motor_torque: Torque
    peak_table_torque: Torque


@dataclass(frozen=True)
class IndexingTable(Running):
    sizing_power: Power


@dataclass(frozen=True)
class Motion:
    """`load_torque` is the table's torque as the motor feels it. Time is repeated at a jump."""

    time: Times
    input_angle: Angles
    table_angle: Angles
    motor_speed: AngularSpeeds
    motor_torque: Torques
    load_torque: Torques
    table_torque: Torques
    motor_power: Powers
    table_power: Powers


class _Machine:
    """The conversions to and from the units of `solvers.indexing_stepping`."""

    def __init__(
        self,
        law: str,
        stations: int,
        index_angle: float,
        table_inertia: float,
        drive_inertia: float,
        speed_ratio: float,
        table_damping: float,
        synchronous_speed: float,
        rated_torque: float,
    ) -> None:
        sizes = {
            "stations": stations,
            "index_angle": index_angle,
            "table_inertia": table_inertia,
            "drive_inertia": drive_inertia,
            "speed_ratio": speed_ratio,
            "synchronous_speed": synchronous_speed,
            "rated_torque": rated_torque,
        }
        for name, size in sizes.items():
            if not 1 / _LARGEST < size < _LARGEST:
                require_positive(**{name: size})
                raise MechanismError(f"{name} is too large or too small to compute with", name)
        require_not_negative(table_damping=table_damping)
        if stations % 1:
            raise MechanismError("stations must be a whole number", "stations")
        if index_angle > 2 * pi * (1 + 1e-12):
            raise MechanismError("index_angle must not be more than one turn", "index_angle")
        self.law = find_law(law)
        self.positions = self.law.tables[0]
        self.synchronous_speed, self.rated_torque = synchronous_speed, rated_torque
        self.input_speed = speed_ratio * synchronous_speed
        self.table_torque_unit = drive_inertia * synchronous_speed**2
        self.drive = (
            rated_torque / (speed_ratio * self.table_torque_unit),
            table_damping * self.input_speed / self.table_torque_unit,
            table_inertia * speed_ratio**2 / drive_inertia,
            2 * pi / stations,
            float(min(index_angle, 2 * pi)),
        )

    def time_to_speed(self, fraction: float) -> float:
        import solvers.indexing_stepping as stepping

        time = stepping.time_to_speed(self.positions, self.drive, fraction, _STARTUP_TOLERANCE, _NO_TRACE)
        if isnan(time):
            raise _too_many_steps("the start-up takes too many turns, so lighten the flywheel or increase")
        return time / self.input_speed

    def steady_state(self) -> tuple[float, float, tuple[float, float, float], float]:
        import solvers.indexing_stepping as stepping

        steady = stepping.steady_state(self.positions, self.drive, _STEADY_TOLERANCE, _NO_TRACE)
        if isnan(steady[0]):
            raise self._never_steady()
        fastest = 1 - steady[2][0]
        if fastest <= STARTED:
            raise MechanismError(
                f"the motor stalls: it never passes {fastest:.1%} of its synchronous speed, and must reach "
                f"{STARTED:.0%}. Increase rated_torque, or reduce table_damping or speed_ratio",
                *("rated_torque", "table_damping", "speed_ratio"),
            )
        return steady

    def _never_steady(self) -> MechanismError:
        """Blame the largest term of the equation, or the flywheel if it dwarfs them all."""
        from solvers.integration import too_many_steps

        motor, damping, inertia, _, _ = self.drive
        if max(motor, damping, inertia) < 1:
            return _too_many_steps("the speed settles too slowly, so lighten the flywheel or increase")
        if motor < max(damping, inertia):
            return too_many_steps(
                "the table brakes the motor too abruptly, so reduce table_damping, table_inertia "
                "or speed_ratio",
                *("table_damping", "table_inertia", "speed_ratio"),
            )
        return _too_many_steps("the speed changes too abruptly, so add to the flywheel or reduce")

    def motion(self, trace: Array) -> Motion:
        angle, time, slip, motor, table, table_speed = trace.T
        turns, within = np.divmod(angle, 2 * pi)
        *_, step, index_angle = self.drive
        speed = self.synchronous_speed * (1 - slip)
        table_torque = self.table_torque_unit * table
        table_power = table_torque * table_speed * self.input_speed
        return Motion(
            time=time / self.input_speed,
            input_angle=angle,
            table_angle=step * (turns + self.law.position(within / index_angle)),
            motor_speed=speed,
            motor_torque=self.rated_torque * motor,
            load_torque=np.divide(table_power, speed, out=np.zeros_like(speed), where=speed > 0),
            table_torque=table_torque,
            motor_power=self.rated_torque * motor * speed,
            table_power=table_power,
        )


def _too_many_steps(advice: str) -> MechanismError:
    from solvers.integration import too_many_steps

    return too_many_steps(f"{advice} rated_torque", "drive_inertia", "rated_torque")


def _empty_trace() -> Array:
    """Room for one turn. Memory that is not written to costs nothing."""
    from solvers.indexing_stepping import TRACE_COLUMNS
    from solvers.integration import MOST_STEPS

    return np.empty((MOST_STEPS + 16, TRACE_COLUMNS))


@finite_result
def solve(
    *,
    law: str,
    stations: int,
    index_angle: Angle,
    table_inertia: Inertia,
    flywheel_inertia: Inertia,
    motor_inertia: Inertia,
    speed_ratio: Ratio,
    table_damping: AngularDamping,
    synchronous_speed: AngularSpeed,
    rated_torque: Torque,
) -> IndexingTable:
    """`running`, and the power that the table's inertia asks for at the synchronous speed ω₀:

        sizing power = I_T ck Ψ² (τω₀/index angle)³

    >>> table = solve(law="cycloidal", stations=4, index_angle=pi, table_inertia=0.1, flywheel_inertia=1,
    ...               motor_inertia=0.5, speed_ratio=0.01, table_damping=2, synchronous_speed=50 * pi,
    ...               rated_torque=10)
    >>> round(table.sizing_power, 4), round(table.startup_time, 2)
    (0.2517, 21.98)
    """
    require_positive(motor_inertia=motor_inertia)
    require_not_negative(flywheel_inertia=flywheel_inertia)
    found = running(
        *(law, stations, index_angle, table_inertia, motor_inertia + flywheel_inertia),
        *(speed_ratio, table_damping, synchronous_speed, rated_torque),
    )
    index_time = index_angle / (speed_ratio * synchronous_speed)
    power = table_inertia * find_law(law).coefficients.torque * (2 * pi / stations) ** 2 / index_time**3
    return IndexingTable(**vars(found), sizing_power=power)


@registered
def running(
    law: str,
    stations: int,
    index_angle: Angle,
    table_inertia: Inertia,
    drive_inertia: Inertia,
    speed_ratio: Ratio,
    table_damping: AngularDamping,
    synchronous_speed: AngularSpeed,
    rated_torque: Torque,
) -> Running:
    """The time from rest at α = 0 until ω first reaches 95% of the synchronous speed, and the steady state.

    The irregularity is (max − min)/time mean of ω. The peaks are max C_M and max |cβ̇ + I_T β̈|.
    """
    machine = _Machine(**locals())
    _, lag, (least_slip, greatest_slip, table_torque), _ = machine.steady_state()
    return Running(
        startup_time=machine.time_to_speed(STARTED),
        cycle_time=(2 * pi + lag) / machine.input_speed,
        speed_irregularity=(greatest_slip - least_slip) * (1 + lag / (2 * pi)),
        peak_motor_torque=rated_torque * induction_motor.peak_torque(least_slip, greatest_slip),
        peak_table_torque=machine.table_torque_unit * table_torque,
    )


@registered
def startup_spread(
    law: str,
    stations: int,
    index_angle: Angle,
    table_inertia: Inertia,
    drive_inertia: Inertia,
    speed_ratio: Ratio,
    table_damping: AngularDamping,
    synchronous_speed: AngularSpeed,
    rated_torque: Torque,
) -> Time:
    """The time from 94.9% of the synchronous speed to 95.1%, or halfway to the top speed if that is less.

    It is long where a ripple only grazes 95%, so that a small error moves the start-up time a long way.
    """
    machine = _Machine(**locals())
    fastest = 1 - machine.steady_state()[2][0]
    above = min(STARTED + _THRESHOLD_SHIFT, (STARTED + fastest) / 2)
    return machine.time_to_speed(above) - machine.time_to_speed(STARTED - _THRESHOLD_SHIFT)


@registered
@finite_result
def steady_turn(
    law: str,
    stations: int,
    index_angle: Angle,
    table_inertia: Inertia,
    drive_inertia: Inertia,
    speed_ratio: Ratio,
    table_damping: AngularDamping,
    synchronous_speed: AngularSpeed,
    rated_torque: Torque,
) -> Motion:
    """One turn of the input in the periodic steady state, from the start of an index."""
    machine = _Machine(**locals())
    from solvers.indexing_stepping import turn

    slope, _, _, tolerance = machine.steady_state()
    trace = _empty_trace()
    *_, rows = turn(machine.positions, machine.drive, 0.0, 0.0, slope, tolerance, 0.0, trace)
    return machine.motion(thinned(trace[:rows], 600))


@registered
@finite_result
def startup(
    law: str,
    stations: int,
    index_angle: Angle,
    table_inertia: Inertia,
    drive_inertia: Inertia,
    speed_ratio: Ratio,
    table_damping: AngularDamping,
    synchronous_speed: AngularSpeed,
    rated_torque: Torque,
) -> Motion:
    """From rest until two turns after the one in which the start-up ends, or for 2,000 turns."""
    machine = _Machine(**locals())
    from solvers.indexing_stepping import TRACE_COLUMNS, first_instant, turn

    machine.steady_state()
    end = machine.time_to_speed(STARTED) * machine.input_speed
    angle, lag, slope = first_instant(machine.drive)
    at_rest = np.zeros((1, TRACE_COLUMNS))
    at_rest[0, 2:4] = 1
    trace, turns, started = _empty_trace(), [at_rest], 0
    while started <= _TURNS_AFTER_STARTUP and len(turns) <= _MOST_TURNS_DRAWN:
        state, *_, rows = turn(
            machine.positions, machine.drive, angle, lag, slope, 1e-6, 1 / STARTED - 1, trace
        )
        trace[:rows, 0] += 2 * pi * (len(turns) - 1)
        turns.append(thinned(trace[:rows], 300))
        angle, lag, slope = 0.0, state[1] + 2 * pi, state[2]
        started += lag >= end
    whole = np.concatenate(turns)
    # Rounding may put the start of a turn a hair before the end of the last.
    whole[:, 1] = np.maximum.accumulate(whole[:, 1])
    return machine.motion(thinned(whole, 900))
