"""Finding things on an answer sheet."""

from django.urls import reverse


def path_of(problem):
    return reverse("problem", args=[problem.pk])


def field(page, question):
    return page.locator(f"#answer-{question}")


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def given(page, name):
    return float(page.locator(f"[data-given={name}] td").last.inner_text().split()[0])
