"""Trying an item as a student would, with its rules, on numbers that are nobody's."""

from collections.abc import Mapping

from django.http import HttpResponse, QueryDict
from django.utils.translation import gettext as _

from exercises.definition.statement import Statement, present
from exercises.grading.marking import mark
from exercises.grading.verdicts import Marks
from exercises.language import Language
from exercises.store.models import Variant
from exercises.store.uploads import files_of
from exercises.store.variants import order_variants
from mechgrader.accounts.models import User
from mechgrader.coursework.items import changing
from mechgrader.coursework.models import Item
from mechgrader.planning.models import Preview
from mechgrader.refusals import RefusedError
from mechgrader.rig.downloads import recording_of


def preview_of(item: Item, user: User, *, anew: bool = False) -> Preview:
    """Their numbers for the item as it is now. They may still be solving: see `preview.variant.is_solved`."""
    if not anew and (preview := _current(item, user)):
        return preview
    with changing(item.problem_set, item):
        if not anew and (preview := _current(item, user)):
            return preview
        item.previews.filter(user=user).delete()
        [variant] = order_variants(pool=item.problem_set.course.pool, versions=[item.order])
        return item.previews.create(user=user, variant=variant)


def preview_statement(preview: Preview, language: Language) -> Statement | None:
    """None until the variant is solved."""
    if not preview.variant.is_solved:
        return None
    tolerances = preview.item.rules.tolerances
    return present(preview.exercise, preview.variant.solved(), language, tolerances=tolerances)


def preview_marks(preview: Preview, answers: Mapping[str, object], language: Language) -> Marks:
    """Raises RefusedError `not_ready`, and RequestError for a question that is not asked."""
    if not preview.variant.is_solved:
        raise RefusedError("not_ready", _("The numbers are being prepared. Try again in a moment."))
    variant, files = preview.variant.solved(), files_of(preview.user_id)
    return mark(preview.exercise, variant, answers, language=language, rules=preview.item.rules, files=files)


def recording_file(preview: Preview, query: QueryDict) -> HttpResponse:
    """Raises Http404 where nothing is measured."""
    return recording_of(preview, query)  # type: ignore[arg-type]  # It needs only a row with a variant.


def free_numbers(instance: Preview, **_signal: object) -> None:
    """Narrow ranges leave few variants, so a preview gives its own back."""
    Variant.objects.filter(pk=instance.variant_id).delete()


def _current(item: Item, user: User) -> Preview | None:
    preview = item.previews.filter(user=user).select_related("variant").first()
    if preview and all(getattr(preview.variant, name) == value for name, value in vars(item.order).items()):
        return preview
    return None
