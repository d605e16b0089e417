"""Loading what the first visitors would otherwise wait for. It does not touch the database."""

from django.conf import settings
from django.template.loader import get_template
from django.urls import reverse
from django.utils import translation

from exercises.catalog import builtin_exercise, builtin_slugs


def load_site() -> None:
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            reverse("health")  # Imports every view, and compiles the routes.
    for slug in builtin_slugs():
        builtin_exercise(slug)
    for folder in settings.PACKAGE_DIR.glob("*/templates"):
        for template in folder.rglob("*.html"):
            get_template(template.relative_to(folder).as_posix())
