"""Students who work the three exam exercises by hand, with formulas of their own and not the catalog's."""

from math import atan, cos, degrees, pi, radians, tan

# cv, ca+ and ca-, as a textbook tabulates them.
LAWS = {
    "constant-acceleration": (2, 4, 4),
    "cycloidal": (2, 6.2832, 6.2832),
    "harmonic": (1.5708, 4.9348, 4.9348),
    "biharmonic": (2.0405, 5.5517, 9.8696),
    "polynomial-345": (1.875, 5.7735, 5.7735),
    "polynomial-4567": (2.1875, 7.5132, 7.5132),
    "modified-trapezoid": (2, 4.8881, 4.8881),
    "modified-sine": (1.7596, 5.5280, 5.5280),
}

# Each mistake, and the answers in which it first shows.
MISTAKES = {
    "drive-torque": {
        "efficiency-inverted": ["motor_torque"],
        "efficiency-omitted": ["motor_torque"],
        "drive-inertia-omitted": ["output_torque"],
    },
    "screw-jack": {
        "diameter-for-radius": ["helix_angle"],
        "mass-for-weight": ["raise_torque", "lower_torque"],
        "friction-ignored": ["raise_torque"],
        "raise-lower-swapped": ["raise_torque", "lower_torque"],
    },
    "geared-brake": {
        "disc-inertia": ["flywheel_torque"],
        "ratio-inverted": ["brake_torque"],
        "one-pad": ["pad_force"],
        "tangential-force": ["tooth_force"],
        "casing-difference": ["casing_torque"],
    },
}


def work(slug, parameters, *, mistakes=(), figures=None, g=9.81, factors=None):
    """The answers, in their fields' units. Each is multiplied by its factor, rounded, and carried on."""
    sheet = {}

    def write(name, value):
        if not isinstance(value, bool):
            value *= (factors or {}).get(name, 1)
            value = float(f"{value:.{figures}g}") if figures else value
        sheet[name] = value
        return value

    data = {name: _datum(written) for name, written in parameters.items()}
    _WORKINGS[slug](data | {"g": g}, mistakes, write)
    return sheet


def _datum(written):
    """Lengths in metres, angles in degrees."""
    if not isinstance(written, str) or written in LAWS:
        return written
    number, unit = written.split()
    return float(number) / (1000 if unit == "mm" else 1)


def _drive_torque(data, mistakes, write):
    ups, downs, peaks = [], [], []
    for move in ("first", "second"):
        cv, up, down = LAWS[data[f"{move}_law"]]
        angle, time = data[f"{move}_angle"], data[f"{move}_time"]
        write(f"{move}_peak_speed", cv * angle / time)
        peaks.append(write(f"{move}_peak_acceleration", max(up, down) * angle / time**2))
        ups.append(up * angle / time**2)
        downs.append(down * angle / time**2)
    inertia = data["load_inertia"] + (0 if "drive-inertia-omitted" in mistakes else data["drive_inertia"])
    output = write("output_torque", inertia * radians(max(peaks)))
    eta = data["efficiency"]
    losses = max(max(ups) / eta, max(downs) * eta) / max(ups + downs)
    if "efficiency-inverted" in mistakes:
        losses = eta
    if "efficiency-omitted" in mistakes:
        losses = 1
    write("motor_torque", output * losses / data["gear_ratio"])


def _screw_jack(data, mistakes, write):
    radius, lead = data["mean_radius"], data["lead"]
    circle = 2 * pi * radius * (2 if "diameter-for-radius" in mistakes else 1)
    alpha = radians(write("helix_angle", degrees(atan(lead / circle))))
    phi = radians(write("friction_angle", degrees(atan(data["friction"]))))
    write("self_locking", alpha < phi)
    moment = data["mass"] * (1 if "mass-for-weight" in mistakes else data["g"]) * radius
    up, down = moment * tan(alpha + phi), moment * tan(phi - alpha)
    if "friction-ignored" in mistakes:
        up = moment * tan(alpha)
    if "raise-lower-swapped" in mistakes:
        up, down = down, up
    up = write("raise_torque", up)
    write("lower_torque", down)
    write("efficiency", tan(alpha) / tan(alpha + phi))
    write("power", up * 2 * pi * data["speed"] / lead)
    write("energy", up * 2 * pi * data["height"] / lead)


def _geared_brake(data, mistakes, write):
    pinion, module = data["pinion_teeth"], data["module"]
    wheel = write("wheel_teeth", round(2 * data["centre_distance"] / module) - pinion)
    slowing = write("deceleration", data["initial_speed"] / data["stop_time"])
    inertia = data["mass"] * data["gyration_radius"] ** 2 / (2 if "disc-inertia" in mistakes else 1)
    slow = write("flywheel_torque", inertia * slowing)
    fast = write("brake_torque", slow * (wheel / pinion if "ratio-inverted" in mistakes else pinion / wheel))
    arm = (data["pad_inner_radius"] + data["pad_outer_radius"]) / 2
    write("pad_force", fast / (data["friction"] * arm * (1 if "one-pad" in mistakes else 2)))
    slant = 1 if "tangential-force" in mistakes else cos(radians(data["pressure_angle"]))
    write("tooth_force", 2 * fast / (module * pinion * slant))
    write("casing_torque", slow - fast if "casing-difference" in mistakes else slow + fast)


_WORKINGS = {"drive-torque": _drive_torque, "screw-jack": _screw_jack, "geared-brake": _geared_brake}
