"""The exercises that an instructor can choose from: built in, their own, and shared by colleagues."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from exercises.catalog import builtin_slugs
from exercises.definition.errors import RequestError, quoted
from exercises.quantities.formula.checking import suggestion
from exercises.store.models import ExerciseVersion
from exercises.store.versions import builtin_version
from mechgrader.accounts.models import User
from mechgrader.authoring.models import OwnExercise

# No slug has two hyphens in a row.
_OWNER_MARK = "--"


def versions_for(user: User) -> list[ExerciseVersion]:
    """The latest version of each: the built-in ones in teaching order, the user's own, then shared ones."""
    authored = sorted(_authored(user), key=lambda version: version.owner_id != user.pk)
    return [*map(builtin_version, builtin_slugs()), *authored]


def key_of(version: ExerciseVersion, user: User) -> str:
    """What this user calls the exercise, in addresses and requests."""
    # A later release may bring a built-in exercise with the slug of an older one of the user's.
    if version.owner_id is None or (version.owner_id == user.pk and version.slug not in builtin_slugs()):
        return version.slug
    return f"{version.slug}{_OWNER_MARK}{version.owner_id}"


def find_version(user: User, key: str) -> ExerciseVersion:
    """The latest version under a key. Raises RequestError `unknown_exercise`."""
    if key in builtin_slugs():
        return builtin_version(key)
    slug, marked, owner = key.partition(_OWNER_MARK)
    if key.isascii() and key.isprintable():
        for version in _authored(user).filter(slug=slug):
            if str(version.owner_id) == (owner if marked else str(user.pk)):
                return version
    hint = suggestion(key, builtin_slugs()) or "."
    raise RequestError("unknown_exercise", f"There is no exercise {quoted(key)}{hint}")


def _authored(user: User) -> QuerySet[ExerciseVersion]:
    if not user.is_instructor:
        return ExerciseVersion.objects.none()
    same_exercise = {"owner": OuterRef("owner"), "slug": OuterRef("slug")}
    records = OwnExercise.objects.filter(**same_exercise)
    return (
        ExerciseVersion.objects.filter(Q(owner=user) | Exists(records.filter(shared=True)))
        .exclude(Exists(records.filter(archived=True)))
        .exclude(Exists(ExerciseVersion.objects.filter(**same_exercise, number__gt=OuterRef("number"))))
        .select_related("owner")
        .order_by("slug", "owner")
    )
