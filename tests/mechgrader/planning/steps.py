from django.urls import reverse

from mechgrader.coursework.models import Problem
from tests.mechgrader.pages.reading import Page, read

THREE = ["screw-jack", "geared-brake", "rocker-cam"]
# Of the screw jack: 29 masses × 8 speeds × 10 heights are left, on a thread that locks.
ONE_THREAD = {"friction": [0.2], "mean_radius": [10], "lead": [5]}


def fill(client, route, pk, changes=None, *, without=()):
    """Send the page's own fields, with these changed and those unticked."""
    values = read(client, route, pk).values | (changes or {})
    sent = {name: value for name, value in values.items() if name not in without}
    return press(client, route, pk, sent)


def press(client, route, pk, values=None):
    return Page(client.post(reverse(route, args=[pk]), values or {}, follow=True))


def numbers(**filters):
    """Who has which variant."""
    return set(Problem.objects.filter(**filters).values_list("pk", "student", "variant"))


def slugs(problem_set):
    return [(item.position, item.version.slug) for item in problem_set.items.all()]
