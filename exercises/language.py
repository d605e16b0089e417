"""The languages that the product speaks, for the layers that cannot use Django's translations."""

from dataclasses import dataclass
from typing import Literal

Language = Literal["en", "it"]
LANGUAGES: tuple[Language, ...] = ("en", "it")


@dataclass(frozen=True, slots=True)
class Text:
    """Words in both languages, so that stored feedback follows the reader's choice.

    >>> Text("{unit} is unknown", "{unit} è sconosciuta").fill(unit="xy")["it"]
    'xy è sconosciuta'
    """

    en: str
    it: str

    def __getitem__(self, language: Language) -> str:
        return self.it if language == "it" else self.en

    def __add__(self, other: "Text") -> "Text":
        """Join two sentences."""
        return Text(f"{self.en} {other.en}".strip(), f"{self.it} {other.it}".strip())

    def fill(self, **fields: object) -> "Text":
        """Fill our own template. Users' words go in the fields, never in the template."""
        en, it = (
            self[language].format_map(
                {
                    name: value[language] if isinstance(value, Text) else value
                    for name, value in fields.items()
                }
            )
            for language in LANGUAGES
        )
        return Text(en, it)


YES_NO = {True: Text("yes", "sì"), False: Text("no", "no")}
