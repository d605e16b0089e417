"""Parameters for each schematic: the symbol, a short value and a long one."""

from exercises.figures.schematics import Given

SAMPLES = {
    "screw-jack": {
        "friction": ("f", "0.1", "0,125"),
        "mass": ("m", "100 kg", "1500 kg"),
        "mean_radius": ("r", "10 mm", "12,75 mm"),
        "lead": ("p", "5 mm", "12,5 mm"),
        "speed": ("v", "0.1 m/s", "0,0125 m/s"),
        "height": ("h", "1 m", "1,255 m"),
    },
    "geared-brake": {
        "mass": ("m", "100 kg", "1500 kg"),
        "gyration_radius": (r"\rho", "0.1 m", "0,125 m"),
        "initial_speed": (r"\omega_0", "10 rad/s", "157,5 rad/s"),
        "centre_distance": ("d", "150 mm", "187,5 mm"),
        "module": ("m_n", "3 mm", "2,25 mm"),
        "pressure_angle": (r"\theta", "20°", "22,5°"),
        "pinion_teeth": ("z_1", "23", "117"),
        "pad_inner_radius": ("R_i", "0.15 m", "0,125 m"),
        "pad_outer_radius": ("R_e", "0.2 m", "0,275 m"),
        "friction": ("f", "0.25", "0,325"),
        "stop_time": ("t_s", "3 s", "12,5 s"),
    },
    "drive-torque": {
        "first_angle": ("h_1", "150°", "152,5°"),
        "first_time": ("T_1", "1 s", "0,125 s"),
        "first_law": ("", "cycloidal", "trapezoidale modificata"),
        "dwell_time": ("T_d", "2 s", "12,25 s"),
        "second_angle": ("h_2", "210°", "207,5°"),
        "second_time": ("T_2", "1.5 s", "0,375 s"),
        "second_law": ("", "harmonic", "accelerazione costante"),
        "load_inertia": ("J_L", "0.005 kg·m²", "0,0125 kg·m²"),
        "drive_inertia": ("J_D", "0.003 kg·m²", "0,00375 kg·m²"),
        "gear_ratio": ("i", "60", "112,5"),
        "efficiency": (r"\eta", "0.75", "0,875"),
    },
}


def givens(slug, *, long=False, number=1.0, law="harmonic"):
    return {
        name: Given(number if symbol else law, symbol, long_text if long else short_text)
        for name, (symbol, short_text, long_text) in SAMPLES[slug].items()
    }
