"""What a recording of the cam test rig needs to be known, and what can be measured on it."""

from dataclasses import dataclass

from exercises.grading.tolerance import Tolerance
from exercises.language import Text

# By name, with a unit of the right kind. None is the choice of a motion law.
RIG_INPUTS = {
    "encoder_min_voltage": "V",
    "encoder_max_voltage": "V",
    "lvdt_min_voltage": "V",
    "lvdt_max_voltage": "V",
    "lvdt_range": "mm",
    "law": None,
    "lift": "mm",
    "rise_angle": "deg",
    "mass": "kg",
    "spring_stiffness": "N/m",
    "preload": "mm",
    "cam_speed": "rpm",
}


@dataclass(frozen=True)
class Quantity:
    unit: str | None  # None for yes or no
    tolerance: Tolerance  # that any sound analysis meets
    stage: str  # the plot that it is read from
    instructions: Text
    nominal: str = ""  # the input that says what it should have been


QUANTITIES = {
    "mean_speed": Quantity(
        "rad/s",
        Tolerance("relative", 0.01),
        "cam_speed",
        Text(
            "Unwrap the encoder's sawtooth, and average the speed over whole turns.",
            "Elimina i salti del dente di sega dell'encoder e fai la media della velocità su giri interi.",
        ),
        nominal="cam_speed",
    ),
    "speed_deviation": Quantity(
        "rad/s",
        Tolerance("relative", 0.06),
        "cam_speed",
        Text(
            "Low-pass the cam's speed at ten times the turning frequency, with a filter of second order or "
            "higher. Leave out the ends, where the filter has not settled.",
            "Filtra la velocità della camma con un passa-basso almeno del secondo ordine, a dieci volte la "
            "frequenza di rotazione. Escludi gli estremi, dove il filtro non è a regime.",
        ),
    ),
    "measured_lift": Quantity(
        "mm",
        Tolerance("relative", 0.02),
        "turns",
        Text(
            "Take the settled level of the top dwell, less that of the rest.",
            "Prendi il livello a regime della sosta alta, meno quello della sosta bassa.",
        ),
        nominal="lift",
    ),
    "measured_rise_angle": Quantity(
        "deg",
        Tolerance("relative", 0.05),
        "lift",
        Text(
            "Fit the design's law to the rise, against the cam angle, where the follower is on the cam. "
            "A threshold would cut off the ends of the rise.",
            "Adatta la legge di progetto alla salita, in funzione dell'angolo di camma, dove la punteria "
            "è a contatto. Una soglia taglierebbe gli estremi della salita.",
        ),
        nominal="rise_angle",
    ),
    "profile_error": Quantity(
        "mm",
        Tolerance("relative", 0.12),
        "lift",
        Text(
            "Take the RMS, over a whole turn, of the mean turn less the design. Count the angle from the "
            "start of the fitted rise, and the lift from the rest.",
            "Calcola il valore efficace, su un giro intero, del giro medio meno il progetto. Conta l'angolo "
            "dall'inizio della salita adattata e l'alzata dalla sosta bassa.",
        ),
    ),
    "separation_seen": Quantity(
        None,
        Tolerance("absolute", 0),
        "gap",
        Text(
            "Answer yes if the follower leaves the fitted cam by clearly more than the noise.",
            "Rispondi sì se la punteria si allontana dalla camma adattata molto più del rumore.",
        ),
    ),
}
