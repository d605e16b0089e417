"""Recognising a person in text and files, where no foreign key points at them."""

import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from exercises.tables.errors import TableError
from exercises.tables.text import read_rows
from mechgrader.accounts.models import User
from mechgrader.paper.codes import as_printed
from mechgrader.privacy.holdings import own_rows

ERASED = "[…]"
NOBODY = 0  # No user has this id.
# Anything shorter could be any word or number. It is also longer than ERASED, so a text never grows.
_SHORTEST = 4
_FEWEST_DIGITS = 6
_IDENTIFYING = re.compile(r"\bid\b|username|email", re.IGNORECASE)  # Unlike a section or a department.


@dataclass(frozen=True)
class Identity:
    user_id: int
    course_ids: frozenset[int]
    handles: frozenset[str]  # Usernames, addresses, student numbers, platform ids and sheet codes.
    names: frozenset[str]  # Full ones, in both orders.
    surnames: frozenset[str]

    def scrubbed(self, text: str) -> str:
        return self._in_prose.sub(ERASED, text)

    def is_in_text(self, text: str) -> bool:
        return bool(self._in_prose.search(text))

    def is_in_file(self, content: bytes) -> bool:
        """It errs towards yes, so use it only for files that can be sent again."""
        texts = [content.decode(encoding, "replace") for encoding in ("utf-8", "cp1252", "utf-16")]
        with suppress(TableError):
            texts.append("\n".join("\t".join(cells) for cells in read_rows(content).cells))
        return any(self._in_tables.search(unicodedata.normalize("NFC", text)) for text in texts)

    @cached_property
    def _in_prose(self) -> re.Pattern[str]:
        words = self.handles | self.names
        return _any_of(
            word for word in words if len(word) >= (_FEWEST_DIGITS if word.isdigit() else _SHORTEST)
        )

    @cached_property
    def _in_tables(self) -> re.Pattern[str]:
        unpadded = {handle.lstrip("0") for handle in self.handles}  # As a spreadsheet leaves them.
        return _any_of(self.handles | unpadded | self.names | self.surnames)


def identity_of(user: User) -> Identity:
    enrolments = list(own_rows("courses.Enrolment", user))
    account = {name: getattr(user, name) for name in ("username", "email", "first_name", "last_name")}
    listings = [account, *(each.listed for each in enrolments)]
    handles = {listing.get(name, "") for listing in listings for name in ("username", "email")}
    for each in enrolments:
        cells = (cell for ids in each.platform_ids.values() for cell in ids.items())
        handles |= {each.student_id, *(text for header, text in cells if _IDENTIFYING.search(header))}
    for sheet in own_rows("paper.Sheet", user):
        handles |= {sheet.code, as_printed(sheet.code)}
    pairs = {(listing.get("first_name", ""), listing.get("last_name", "")) for listing in listings}
    orders = ("{0} {1}", "{1} {0}", "{1}, {0}")
    return Identity(
        user_id=user.pk,
        course_ids=frozenset(each.course_id for each in enrolments),
        handles=frozenset(filter(None, handles)),
        names=frozenset(order.format(*pair).strip(", ") for pair in pairs for order in orders if pair[1]),
        surnames=frozenset(last for _first, last in pairs if last),
    )


def _any_of(words: Iterable[str]) -> re.Pattern[str]:
    """As whole words: a classmate may be `name.2`, or have the address `name@` another host."""
    longest_first = sorted(filter(None, words), key=len, reverse=True)
    choices = "|".join(map(re.escape, longest_first)) or "(?!)"
    return re.compile(rf"(?<!\w)(?<!\w[.@-])(?:{choices})(?![.@-]?\w)", re.IGNORECASE)
