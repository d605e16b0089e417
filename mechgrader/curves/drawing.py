"""A saved answer as a plot. Each is drawn once in a process, however often its page is opened."""

import hashlib
import logging
from dataclasses import dataclass
from typing import Any

from django.core.cache import caches
from django.utils.translation import gettext as _

from exercises.definition.curve_question import CurveQuestion
from exercises.figures.plot import plot_svg
from exercises.grading.curve_overlay import overlay_plot, student_plot
from exercises.grading.curve_reading import read_curve
from exercises.language import Language
from exercises.quantities.errors import UnreadableError
from exercises.store.uploads import files_of
from mechgrader.pages.access import page_language

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Drawing:
    svg: str = ""
    points: int = 0
    fault: str = ""  # Why there is no plot.


def drawing_of(
    question: CurveQuestion, text: str, *, owner_id: int, read_in: Language, reference: Any = None
) -> Drawing:
    """With a `reference` it gives away the answer."""
    language = page_language()
    key = hashlib.sha256(ascii((question, text, owner_id, read_in, language, reference)).encode()).hexdigest()
    if isinstance(kept := caches["curves"].get(key), Drawing):
        return kept
    try:
        curve = read_curve(question, text, read_in, files_of(owner_id))
        if reference is None:
            plot = student_plot(question, curve, language)
        else:
            plot = overlay_plot(question, reference, curve, language)
        drawing = Drawing(plot_svg(plot, language), len(curve.x))
    except UnreadableError as error:
        drawing = Drawing(fault=error.message[language])
    except Exception:  # A draft that cannot be drawn must not shut the student out of the whole sheet.
        logger.exception("Drawing a curve of user %s failed", owner_id)
        return Drawing(fault=_("This curve could not be drawn."))
    caches["curves"].set(key, drawing)
    return drawing
