"""Reading pages, and filling their forms as a browser without scripts would."""

from html.parser import HTMLParser

from django.urls import reverse


class Page(HTMLParser):
    def __init__(self, response):
        super().__init__()
        self.html = response.content.decode()
        self.elements, self._words = [], []
        self.feed(self.html)
        self.text = " ".join("".join(self._words).split())

    def handle_starttag(self, tag, attrs):
        self.elements.append((tag, dict(attrs)))

    def handle_data(self, data):
        self._words.append(data)

    @property
    def values(self):
        """What the inputs would send."""
        return {
            attrs["name"]: attrs.get("value", "on" if "checked" in attrs else "")
            for tag, attrs in self.elements
            if tag == "input"
            and "name" in attrs
            and (attrs["type"] not in {"radio", "checkbox"} or "checked" in attrs)
        }

    @property
    def verdicts(self):
        """Those on show beside the fields, by question."""
        return {
            attrs["id"].removeprefix("verdict-"): attrs["class"].split()[1]
            for _tag, attrs in self.elements
            if "data-marked-text" in attrs and "hidden" not in attrs
        }


def read(client, route, *arguments):
    response = client.get(reverse(route, args=arguments), follow=True)
    assert response.status_code == 200
    return Page(response)


def send(client, problem, answers, *, action="submit", page=None, route="problem"):
    """Type the answers into `page`, or into a fresh copy, and press a button."""
    values = (page or read(client, route, problem.pk)).values
    typed = {f"answer-{name}": text for name, text in answers.items()}
    url = reverse(route, args=[problem.pk])
    return Page(client.post(url, {**values, **typed, "action": action}, follow=True))
