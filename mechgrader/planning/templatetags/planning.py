from typing import Any

from django import template

from exercises.definition.curve_question import CurveQuestion
from mechgrader.coursework.models import ProblemSet
from mechgrader.curves.answers import upload_sent
from mechgrader.curves.drawing import drawing_of
from mechgrader.curves.templatetags.curves import Shown
from mechgrader.pages.access import page_language
from mechgrader.planning.models import Preview

register = template.Library()


@register.inclusion_tag("planning/parts/items.html")
def item_list(problem_set: ProblemSet) -> dict[str, Any]:
    items = list(problem_set.items.select_related("version", "item_pool"))
    pools = dict.fromkeys(item.item_pool for item in items if item.item_pool)
    return {
        "problem_set": problem_set,
        "items": items,
        "pools": [(pool, ", ".join(str(i.position) for i in items if i.item_pool == pool)) for pool in pools],
    }


@register.simple_tag
def previewed_curve(preview: Preview, question: CurveQuestion, text: str) -> Shown:
    upload = upload_sent(text, preview.user_id)
    drawing = drawing_of(question, text, owner_id=preview.user_id, read_in=page_language())
    return Shown(drawing, upload is not None, upload.name if upload else "")
