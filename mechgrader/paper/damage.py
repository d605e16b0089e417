"""Cells that a spreadsheet has rewritten. Marking would take the date 2024-05-04 for a subtraction."""

import re
from collections.abc import Mapping

from django.utils.translation import gettext as _

from exercises.quantities.errors import excerpt
from mechgrader.paper.columns import Column
from mechgrader.refusals import RefusedError

_MONTH = "(?:jan|gen|feb|mar|apr|may|mag|jun|giu|jul|lug|aug|ago|sep|set|oct|ott|nov|dec|dic)[a-z]*"
_DAY = rf"""
    \d{{4}} ([-/.]) \d\d? \1 \d\d?
    | \d\d? ([-/.]) \d\d? \2 (?:\d\d|\d{{4}})
    | 0\d [-/] \d\d
    | \d\d? [-/ ] {_MONTH} (?:[-/ ] \d{{2,4}})?
    | {_MONTH} [-/ ] \d{{1,4}}
"""
# 4:55 is left alone: it is also how a ratio is written.
_TIME = r"(?:\d+\ days?,\ )? \d+ [:.] \d\d [:.] \d\d (?:[.,]\d+)? (?:\ [ap]m)? | 0\d:\d\d | \d\d?:\d\d\ [ap]m"
_ERROR = r"\#{2,} | \#[\w/.+-]+[!?]? | err:\d+"
_REWRITTEN = re.compile(rf"(?:{_DAY}) (?:[ T][\d:.]+)? | {_TIME} | {_ERROR}", re.VERBOSE | re.IGNORECASE)


def is_rewritten(text: str) -> bool:
    return bool(_REWRITTEN.fullmatch(text))


def check_undamaged(typed: Mapping[Column, str]) -> None:
    """What the student wrote is lost, so the row cannot be accepted even as unreadable."""
    damaged = [
        f"{column.number}{column.letter} “{excerpt(text)}”"
        for column, text in typed.items()
        if is_rewritten(text)
    ]
    if damaged:
        message = _(
            "A spreadsheet seems to have turned an answer into a date, a time or an error: %(cells)s. "
            "Format the column as text, and type the answer again."
        )
        raise RefusedError("damaged_cell", message % {"cells": ", ".join(damaged)})
