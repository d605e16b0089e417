"""One person of a class list, and how two are compared."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field

# The kind of an identifier, and its value in the form in which it is compared.
Key = tuple[str, str]
LONGEST = {
    "first_name": 150,
    "last_name": 150,
    "username": 150,
    "email": 254,
    "student_id": 100,
    "section": 200,
}
DETAILS = tuple(LONGEST)


@dataclass(frozen=True, slots=True)
class Person:
    first_name: str = ""
    last_name: str = ""
    username: str = ""
    email: str = ""
    student_id: str = ""
    section: str = ""
    platform_ids: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    line: int = 0

    @property
    def name(self) -> str:
        return f"{self.first_name} {self.last_name}".strip()

    @property
    def label(self) -> str:
        return self.name or self.username or self.email or self.student_id

    @property
    def details(self) -> dict[str, str]:
        return {name: getattr(self, name) for name in DETAILS}

    @property
    def identifiers(self) -> dict[str, str]:
        """Those that it has, folded. A spreadsheet may have dropped a number's leading zeros."""
        values = {
            "canvas": self.platform_ids.get("canvas", {}).get("ID", ""),
            "student_id": without_zeros(self.student_id),
            "email": self.email,
            "username": self.username,
        }
        return {kind: value.casefold() for kind, value in values.items() if value}

    @property
    def name_key(self) -> Key:
        """The same whatever the case, the accents and the order of the words."""
        return "name", " ".join(sorted(words(self.name)))


def without_zeros(number: str) -> str:
    return (number.lstrip("0") or "0") if number.isdigit() else number


def words(text: str) -> list[str]:
    """
    >>> words("Niccolò D’Esempio-Test"), words("NICCOLO' D'ESEMPIO TEST")
    (['niccolo', 'desempio', 'test'], ['niccolo', 'desempio', 'test'])
    """
    decomposed = unicodedata.normalize("NFKD", text.casefold())
    return re.findall(r"[^\W_]+", re.sub(r"['’`\u0300-\u036f]", "", decomposed))


def same_name(one: Person, other: Person) -> bool:
    """Either may lack a middle name. Two people without names do not have the same one."""
    fewer, more = sorted((set(words(one.name)), set(words(other.name))), key=len)
    return bool(fewer) and (fewer == more or (len(fewer) > 1 and fewer < more))
