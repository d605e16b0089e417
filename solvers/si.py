"""Annotations that give a value its SI unit. Exercise files are checked against them."""

from typing import Annotated

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

Ratio = Annotated[float, ""]
Angle = Annotated[float, "rad"]
Length = Annotated[float, "m"]
Mass = Annotated[float, "kg"]
Time = Annotated[float, "s"]
Speed = Annotated[float, "m/s"]
Acceleration = Annotated[float, "m/s^2"]
AngularSpeed = Annotated[float, "rad/s"]
AngularAcceleration = Annotated[float, "rad/s^2"]
Force = Annotated[float, "N"]
Torque = Annotated[float, "N*m"]
Energy = Annotated[float, "J"]
Power = Annotated[float, "W"]
Inertia = Annotated[float, "kg*m^2"]
Stiffness = Annotated[float, "N/m"]
Damping = Annotated[float, "N*s/m"]
AngularDamping = Annotated[float, "N*m*s/rad"]
Voltage = Annotated[float, "V"]

Ratios = Annotated[Array, ""]
Angles = Annotated[Array, "rad"]
Lengths = Annotated[Array, "m"]
Times = Annotated[Array, "s"]
Speeds = Annotated[Array, "m/s"]
Accelerations = Annotated[Array, "m/s^2"]
AngularSpeeds = Annotated[Array, "rad/s"]
AngularAccelerations = Annotated[Array, "rad/s^2"]
Forces = Annotated[Array, "N"]
Torques = Annotated[Array, "N*m"]
Powers = Annotated[Array, "W"]

GRAVITY = 9.81
