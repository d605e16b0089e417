"""The analysis's faults and findings, in words."""

from math import degrees, floor

from exercises.definition.motion_law_choices import motion_law_choices
from exercises.language import Text
from exercises.quantities.display import format_number
from solvers.rig_recording import Fault, Finding, Oddity, RecordingFault
from solvers.rig_shaft import FEWEST_SAMPLES_A_TURN

_FAULTS = {
    Fault.DEAD_ENCODER: Text(
        "The encoder channel shows no sawtooth. Check that it was connected, and that the cam was turning.",
        "Il canale dell'encoder non mostra un dente di sega. "
        "Controlla che fosse collegato e che la camma girasse.",
    ),
    Fault.DEAD_LVDT: Text(
        "The LVDT channel shows no lift that repeats in each turn. Check that it was connected.",
        "Il canale dell'LVDT non mostra un'alzata che si ripete a ogni giro. Controlla che fosse collegato.",
    ),
    Fault.CLIPPED_ENCODER: Text(
        "The encoder's signal is clipped at {amount} V, so a part of each turn has no angle. "
        "Record again with a wider input range.",
        "Il segnale dell'encoder satura a {amount} V, quindi in una parte di ogni giro manca l'angolo. "
        "Ripeti l'acquisizione con un fondo scala più ampio.",
    ),
    Fault.CLIPPED_LVDT: Text(
        "The LVDT's signal is clipped at {amount} V, so the lift cannot be measured. "
        "Move the LVDT, or record again with a wider input range.",
        "Il segnale dell'LVDT satura a {amount} V, quindi l'alzata non si può misurare. "
        "Sposta l'LVDT, o ripeti l'acquisizione con un fondo scala più ampio.",
    ),
    Fault.TOO_FEW: Text(
        "The recording has too few samples: {count}. Record several turns.",
        "L'acquisizione ha troppo pochi campioni: {count}. Acquisisci più giri.",
    ),
    Fault.TOO_SHORT: Text(
        "The recording is shorter than a turn: it covers {percent}% of one. Record several turns.",
        "L'acquisizione è più corta di un giro: ne copre il {percent}%. Acquisisci più giri.",
    ),
    Fault.TOO_COARSE: Text(
        "There are too few samples in a turn: {count}. "
        "The analysis needs at least {fewest}, and 6 on the rise.",
        "I campioni in un giro sono troppo pochi: {count}. Ne servono almeno {fewest}, e 6 sulla salita.",
    ),
    Fault.PART_UNSEEN: Text(
        "The gaps in the recording leave no whole turn: {angle}° are missing in a row.",
        "Le interruzioni dell'acquisizione non lasciano un giro intero: mancano {angle}° di seguito.",
    ),
    Fault.NO_RISE: Text(
        "The LVDT's signal is not one rise and one return in each turn, so no cam can be fitted to it.",
        "Il segnale dell'LVDT non ha una sola salita e una sola discesa a ogni giro, "
        "quindi non corrisponde a questa camma.",
    ),
}

_FINDINGS = {
    Oddity.BACKWARDS: Text(
        "The encoder runs backwards. The angle is counted in the sense in which the cam turns.",
        "L'encoder conta all'indietro. L'angolo è contato nel verso in cui gira la camma.",
    ),
    Oddity.OTHER_SPAN: Text(
        "The encoder's sawtooth spans {amount} V, which is not its calibration. "
        "That span was taken as one turn. "
        "Check the LVDT's calibration too.",
        "Il dente di sega dell'encoder ha un'escursione di {amount} V, diversa dalla "
        "taratura, ed è stata presa "
        "come un giro. Controlla anche la taratura dell'LVDT.",
    ),
    Oddity.GAPS: Text(
        "Gaps in time: {count}. The analysis uses the samples around them.",
        "Interruzioni nel tempo: {count}. L'analisi usa i campioni rimanenti.",
    ),
    Oddity.SPIKES: Text(
        "Spikes replaced by the level of their neighbours: {count}.",
        "Campioni anomali sostituiti con il livello di quelli vicini: {count}.",
    ),
    Oddity.CLIPPED_PEAKS: Text(
        "The LVDT's peaks are clipped at {amount} V. "
        "The follower goes higher than the plots and the profile error show.",
        "I picchi dell'LVDT saturano a {amount} V. "
        "La punteria sale più di quanto mostrino i grafici e l'errore di profilo.",
    ),
    Oddity.UNSTEADY: Text(
        "The speed is not steady: the turns differ by {percent}%. The speed deviation includes that change.",
        "La velocità non è a regime: i giri differiscono del {percent}%. "
        "La deviazione della velocità comprende questa variazione.",
    ),
    Oddity.OTHER_LAW: Text(
        "Another law fits the rise better than the design's: {law}. "
        "The rise angle is still that of the design's law.",
        "Un'altra legge descrive la salita meglio di quella di progetto: {law}. "
        "L'angolo di salita resta quello ottenuto con la legge di progetto.",
    ),
    Oddity.OTHER_RETURN: Text(
        "The return does not mirror the rise half a turn later. "
        "It starts at {angle}°, and was fitted by itself.",
        "La discesa non è speculare alla salita mezzo giro dopo. "
        "Comincia a {angle}° ed è stata interpolata a parte.",
    ),
    Oddity.POOR_FIT: Text(
        "The fitted cam misses the mean turn by up to {millimetres} mm, so a slight "
        "loss of contact would go unseen.",
        "La camma interpolata si scosta dal giro medio fino a {millimetres} mm, "
        "quindi un distacco lieve non si vedrebbe.",
    ),
    Oddity.UNSETTLED: Text(
        "The follower does not settle on the top dwell, so the lift and the rise angle are rough. "
        "Measure them at a lower speed.",
        "La punteria non si assesta nella sosta alta, quindi l'alzata e l'angolo di "
        "salita sono approssimativi. "
        "Misurali a una velocità più bassa.",
    ),
}


def number(value: float, digits: int = 4) -> Text:
    return Text(format_number(value, "en", digits), format_number(value, "it", digits))


def fault_text(error: RecordingFault) -> Text:
    return _FAULTS[error.fault].fill(fewest=FEWEST_SAMPLES_A_TURN, **_readings(error.amount))


def finding_text(finding: Finding, best_law: str) -> Text:
    return _FINDINGS[finding.oddity].fill(
        law=motion_law_choices()[best_law].name, **_readings(finding.amount)
    )


def _readings(amount: float) -> dict[str, object]:
    """Each message takes the amount in the form that suits it."""
    return {
        "amount": number(amount),
        "count": floor(amount),
        "percent": round(100 * amount),
        "angle": round(degrees(amount)),
        "millimetres": number(1000 * amount, 2),
    }
