"""What a browser without scripts sends at each step."""

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from mechgrader.coursework.models import Problem
from tests.mechgrader.pages.reading import Page, read
from tests.support.curves import SPEED


def route_of(work):
    return "problem" if isinstance(work, Problem) else "practice"


def url_of(work, question=SPEED):
    return reverse(f"{route_of(work)}-curve", args=[work.pk, question])


def sheet(client, work):
    return read(client, route_of(work), work.pk)


def upload(client, work, content, name="speed.csv", question=SPEED):
    file = SimpleUploadedFile(name, content)
    return Page(client.post(url_of(work, question), {"file": file}, follow=True))


def paste(client, work, text, token="unchecked"):
    body = f"csrfmiddlewaretoken={token}\n".replace("\n", "\r\n") + f"pasted={text}\n".replace("\n", "\r\n")
    return client.post(url_of(work), body, "text/plain", follow=True)


def chosen(page):
    """What the preview's form would send."""
    values, name = page.values, None
    for tag, attrs in page.elements:
        if tag == "select":
            name = attrs["name"]
        elif tag == "option" and "selected" in attrs:
            values[name] = attrs["value"]
    return values


def press(client, work, page, button="use", question=SPEED, **changes):
    return Page(client.post(url_of(work, question), {**chosen(page), **changes, button: ""}, follow=True))


def attach(client, work, content, name="speed.csv", question=SPEED):
    """Gives the sheet."""
    return press(client, work, upload(client, work, content, name, question), question=question)


def leave(client, work, wish, typed=None):
    values = sheet(client, work).values | {f"answer-{name}": text for name, text in (typed or {}).items()}
    return Page(client.post(url_of(work), {**values, "curve": wish}, follow=True))


def speak(client, language):
    client.post(reverse("language"), {"language": language})
