"""What the cam test rig records, what is known of it beforehand, and what can be wrong with a recording."""

from dataclasses import dataclass
from enum import StrEnum
from math import tau as TURN

from solvers.cam_cycle import CamCycle
from solvers.cam_test_rig import rig_cycle
from solvers.errors import MechanismError, require_not_negative, require_positive
from solvers.si import Angle, Array, Length, Mass, Stiffness, Times, Voltage

SAMPLE_RATE = 5000.0  # Hz


@dataclass(frozen=True)
class Calibration:
    """The encoder climbs between its voltages in a turn, and the LVDT between its own over its range."""

    encoder_min_voltage: Voltage
    encoder_max_voltage: Voltage
    lvdt_min_voltage: Voltage
    lvdt_max_voltage: Voltage
    lvdt_range: Length

    def __post_init__(self) -> None:
        require_positive(lvdt_range=self.lvdt_range)
        for sensor, gain in (("encoder", self.encoder_gain), ("lvdt", self.lvdt_gain)):
            if not gain > 0:
                low, high = f"{sensor}_min_voltage", f"{sensor}_max_voltage"
                raise MechanismError(f"{high} must be greater than {low}", high, low)

    @property
    def encoder_gain(self) -> float:
        return (self.encoder_max_voltage - self.encoder_min_voltage) / TURN

    @property
    def lvdt_gain(self) -> float:
        return (self.lvdt_max_voltage - self.lvdt_min_voltage) / self.lvdt_range


@dataclass(frozen=True)
class Design:
    """The cam and its follower, as in `solvers.cam_test_rig`."""

    law: str
    lift: Length
    rise_angle: Angle
    mass: Mass
    spring_stiffness: Stiffness
    preload: Length

    def __post_init__(self) -> None:
        rig_cycle(self.law, self.lift, self.rise_angle)
        require_positive(mass=self.mass, spring_stiffness=self.spring_stiffness)
        require_not_negative(preload=self.preload)

    @property
    def cycle(self) -> CamCycle:
        return rig_cycle(self.law, self.lift, self.rise_angle)


@dataclass(frozen=True, eq=False)
class Recording:
    """Finite samples in order of time, with both channels in volts. There may be gaps."""

    time: Times
    encoder: Array
    lvdt: Array


class Fault(StrEnum):
    """Why a recording cannot be analysed."""

    DEAD_ENCODER = "the encoder shows no sawtooth"
    DEAD_LVDT = "the LVDT shows no lift that repeats in each turn"
    CLIPPED_ENCODER = "the encoder's signal is clipped"
    CLIPPED_LVDT = "the LVDT's signal is clipped in a dwell"
    TOO_FEW = "the recording has too few samples"
    TOO_SHORT = "the recording is shorter than a turn"
    TOO_COARSE = "there are too few samples in a turn"
    PART_UNSEEN = "a part of the turn is missing from every turn"
    NO_RISE = "the lift is not one rise and one return in each turn"


class RecordingFault(MechanismError):
    """`amount` is the voltage, the turns, the samples or the angle that the fault is about."""

    def __init__(self, fault: Fault, amount: float = 0.0) -> None:
        super().__init__(fault.value)
        self.fault, self.amount = fault, amount


class Oddity(StrEnum):
    """What the analysis coped with, and what the `amount` of its finding is."""

    BACKWARDS = "the encoder runs backwards"
    OTHER_SPAN = "the sawtooth does not span its calibration, but this voltage"
    GAPS = "so many gaps"
    SPIKES = "so many stray samples"
    CLIPPED_PEAKS = "the LVDT's peaks are clipped at this voltage"
    UNSTEADY = "the speeds of the turns differ by this share of their mean"
    OTHER_LAW = "another law fits better than the design's"
    OTHER_RETURN = "the return does not mirror the rise, and starts at this angle"
    POOR_FIT = "the fitted cam misses the mean turn by this length"
    UNSETTLED = "the follower does not settle on a dwell"


@dataclass(frozen=True)
class Finding:
    oddity: Oddity
    amount: float = 0.0
