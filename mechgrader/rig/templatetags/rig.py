from typing import Any

from django import template
from django.urls import reverse

from exercises.definition.measurement import measurements_asked
from exercises.definition.model import Exercise
from mechgrader.coursework.models import Practice, Problem
from mechgrader.rig.access import may_analyse
from mechgrader.rig.downloads import has_recording

register = template.Library()


@register.inclusion_tag("rig/parts/recording.html", takes_context=True)
def recording_panel(context: template.Context, work: Problem | Practice) -> dict[str, Any]:
    if not has_recording(work.variant):
        return {}
    address = reverse(
        "problem-recording" if isinstance(work, Problem) else "practice-recording", args=[work.pk]
    )
    return {
        "address": address,
        "with_commas": "" if work.variant.recording_id else f"{address}?decimal=comma",
        "assigned": work.variant.recording_id is not None,
        "may_analyse": may_analyse(context["user"]),
    }


@register.inclusion_tag("rig/parts/recording.html")
def preview_recording_panel(exercise: Exercise, seed: int | None) -> dict[str, Any]:
    if not measurements_asked(exercise):
        return {}
    address = f"{reverse('exercise-recording', args=[exercise.slug])}?seed={'' if seed is None else seed}"
    return {"address": address, "with_commas": f"{address}&decimal=comma", "may_analyse": True}
