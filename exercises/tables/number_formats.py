"""A workbook's numbers as the spreadsheet shows them, except that no digit is rounded away."""

import re
from datetime import datetime, time
from decimal import Decimal
from math import isfinite

_LONGEST_CODE = 255
_DECORATION = re.compile(r"\[[^\]]*\]|[_*].")
_LITERAL = re.compile(r'"[^"]*"|\\.')
_DIGITS = re.compile(r"[#,]*(0+)(?:\.(0*)#*)?(%?)")
_MASK_PIECE = re.compile(r'"([^"]*)"|\\(.)|([-/ ()])|(0)|(.)')


class NumberFormats:
    """The format of each cell style. `used` has their ids, and `codes` those that are not built in."""

    def __init__(self, used: list[int], codes: dict[int, str], from_1904: bool) -> None:
        self._codes: dict[int, str] = {}
        self._from_1904 = from_1904
        self.dates: set[int] = set()
        if not any(used) and not codes:
            return
        # Imported late, because it takes longer than reading most workbooks.
        from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

        known = {number: code[:_LONGEST_CODE] for number, code in {**BUILTIN_FORMATS, **codes}.items()}
        dated = {number for number in set(used) if is_date_format(known.get(number, ""))}
        self.dates = {style for style, number in enumerate(used) if number in dated}
        self._codes = {style: known.get(number, "") for style, number in enumerate(used)}

    def code(self, style: int) -> str:
        return self._codes.get(style, "")

    def shown(self, value: float, style: int) -> str:
        """Zeros that the format adds are kept, thousands marks are not, and dates are written as in ISO 8601.

        >>> formats = NumberFormats([0, 164, 9, 14], {164: "000000"}, from_1904=False)
        >>> [formats.shown(value, style) for style, value in enumerate([12345.0, 1234.0, 0.125, 45292.0])]
        ['12345', '001234', '12.5%', '2024-01-01']
        """
        general = f"{value + 0:.15g}"
        if style in self.dates:
            return self._date(value) or f"#{general}"
        code = _DECORATION.sub("", self._codes.get(style, "")).partition(";")[0]
        if "0" not in code or not isfinite(value):
            return general
        if value >= 0 and general.isdigit() and (masked := _masked(general, code)):
            return masked
        if not (match := _DIGITS.fullmatch(_LITERAL.sub("", code).strip())):
            return general
        zeros, decimal_zeros, percent = match.groups("")
        whole, _, decimals = f"{abs(Decimal(general).scaleb(2 if percent else 0)):f}".partition(".")
        decimals = decimals.ljust(len(decimal_zeros), "0")
        return "-" * (value < 0) + whole.zfill(len(zeros)) + "." * bool(decimals) + decimals + percent

    def _date(self, value: float) -> str:
        from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

        try:
            moment = from_excel(value, MAC_EPOCH if self._from_1904 else WINDOWS_EPOCH)
        except (OverflowError, ValueError):
            return ""
        return str(moment.date() if isinstance(moment, datetime) and moment.time() == time() else moment)


def _masked(digits: str, code: str) -> str:
    """A whole number in a format of zeros and fixed text, such as "S"000000 or 000-000."""
    pieces = _MASK_PIECE.findall(code)
    places = sum(bool(piece[3]) for piece in pieces)
    if not places or any(piece[4] for piece in pieces):
        return ""
    digits = digits.zfill(places)
    surplus = len(digits) - places
    remaining = iter([digits[: surplus + 1], *digits[surplus + 1 :]])
    return "".join(next(remaining) if piece[3] else "".join(piece) for piece in pieces).strip()
