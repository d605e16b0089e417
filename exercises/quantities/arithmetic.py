"""Works out a typed calculation by recursive descent. What can be grouped in two ways is refused."""

from math import e
from typing import NoReturn

from exercises.quantities import amounts, messages
from exercises.quantities.amounts import Amount
from exercises.quantities.dimension import DIMENSIONLESS
from exercises.quantities.errors import UnreadableError, excerpt
from exercises.quantities.functions import OF_ANGLE, ROOTS, SYNONYMS, TO_ANGLE
from exercises.quantities.tokens import Token
from exercises.quantities.unit_table import TIME
from exercises.quantities.units import Unit

MAX_DEPTH = 12

_END = Token("end", "")
_STARTS_A_FACTOR = ("π", "e", "function", "(")
# After a number, these are a remark or a mixed number as often as a factor: 0.44 (44%), 1 (1/2).
_ASIDES = (
    ("(", "number", ")"),
    ("(", "number", "unit", ")"),
    ("(", "-", "number", ")"),
    ("(", "number", "/", "number", ")"),
)


def calculate(tokens: list[Token], field: Unit) -> Amount:
    """The value of the tokens, taking the first reading of each unit."""
    try:
        return _Calculation(tokens, field).whole()
    except ZeroDivisionError:
        raise UnreadableError(messages.DIVISION_BY_ZERO) from None
    except OverflowError:
        raise UnreadableError(messages.OUT_OF_RANGE) from None


class _Calculation:
    def __init__(self, tokens: list[Token], field: Unit) -> None:
        self.tokens = tokens
        self.field = field
        self.position = 0
        self.depth = 0
        self.in_function = False
        self.in_exponent = False
        # Where the last exponent or root without brackets ended: in √2π the π may or may not be under it.
        self.open_end = -1

    def whole(self) -> Amount:
        result = self._sum()
        if self._peek() is not _END:
            self._refuse()
        return result

    def _sum(self) -> Amount:
        terms = [self._product()]
        while sign := self._take("+") or self._take("-"):
            term = self._product()
            terms.append(term if sign.kind == "+" else amounts.negate(term))
        if self._peek() is _END and self._ends_in_field_unit(terms):
            terms[:-1] = [amounts.with_unit(term, self.field) for term in terms[:-1]]
        total = terms[0]
        radians = self.in_function or amounts.counts_radians(self.field)
        for term in terms[1:]:
            total = amounts.add(total, term, bare_is_radians=radians)
        return total

    def _ends_in_field_unit(self, terms: list[Amount]) -> bool:
        """In 3.33 + 1.01 Nm it makes no difference whether the first term takes that unit or the field's."""
        last = self.tokens[-1]
        return (
            last.kind == "unit"
            and len(terms[-1].units) == 1
            and (last.readings[0].factor, last.readings[0].dimension)
            == (self.field.factor, self.field.dimension)
            and all(term.is_bare for term in terms[:-1])
            and (amounts.counts_radians(self.field) or not any(term.pis for term in terms[:-1]))
        )

    def _product(self) -> Amount:
        total = self._joined(None, self._signed(), 1)
        sign = 1
        while True:
            if self._take("*"):
                sign = 1
            elif self._take("/") or (self._colon_divides() and self._take(":")):
                sign = -1
            elif self._peek().kind in _STARTS_A_FACTOR:
                self._check_implied_product(sign)
                sign = 1
            else:
                return total
            total = self._joined(total, self._signed(), sign)
            # 5/2.9×10⁻³ is one thing to a person and another to a calculator.
            if sign < 0 and self._peek(-1).kind == "number" and self._times_power_of_ten():
                self._refuse_grouping()

    def _colon_divides(self) -> bool:
        """For an angle or a time, 4:33 could hold minutes."""
        return amounts.is_ratio(self.field) or self.field.dimension not in (DIMENSIONLESS, TIME)

    def _joined(self, total: Amount | None, factor: Amount, sign: int) -> Amount:
        """The product so far, with the next factor and its unit.

        A unit goes with all of a unit-free product (10/3 rad/s), and otherwise with its own factor (5 m/2 s).
        """
        unit = self._peek()
        if unit.kind == "unit" and total is not None:
            if total.units and not unit.text.startswith(("*", "/")):
                factor = amounts.with_unit(factor, unit.readings[0])
                self.position += 1
            elif sign < 0 and amounts.is_ratio(unit.readings[0]):
                self._refuse_grouping()
        total = factor if total is None else amounts.multiply(total, factor, sign)
        while last := self._take("unit"):
            total = amounts.with_unit(total, last.readings[0])
        return total

    def _check_implied_product(self, last_sign: int) -> None:
        if last_sign < 0 or self.position == self.open_end:
            self._refuse_grouping()
        # Whoever writes 3(9-1) - 2(13) or 0.5(100)(0.01) multiplies with brackets.
        if self._ahead("(", "number", ")") and sum(token.kind == "(" for token in self.tokens) > 1:
            return
        if self._peek(-1).kind in ("number", "unit") and any(self._ahead(*kinds) for kinds in _ASIDES):
            raise UnreadableError(messages.MISSING_OPERATOR.fill(text=self._nearby()))

    def _signed(self) -> Amount:
        sign = self._take("-") or self._take("+")
        amount = self._power()
        return amounts.negate(amount) if sign and sign.kind == "-" else amount

    def _power(self) -> Amount:
        base = self._primary()
        if not self._take("^"):
            return base
        if self.in_exponent:
            raise UnreadableError(messages.TOWER)
        self.in_exponent = True
        exponent = self._signed()
        self.in_exponent = False
        if self._peek(-1).kind != ")" and base.value != 10:
            self.open_end = self.position
        return amounts.power(base, exponent)

    def _primary(self) -> Amount:
        if self.depth > MAX_DEPTH:
            raise UnreadableError(messages.TOO_DEEP.fill(limit=MAX_DEPTH))
        if self._ahead("number"):
            return self._number()
        if self._take("π"):
            return amounts.PI
        if self._take("e"):
            return Amount(e)
        self.depth += 1
        function = self._take("function")
        amount = self._function(function.text) if function else self._bracketed()
        self.depth -= 1
        return amount

    def _number(self) -> Amount:
        alone = self._peek(-1).kind not in ("*", "/") and self._peek(1).kind not in ("*", "/")
        value = self._peek().value
        self.position += 1
        # 3.14 stands for π in 2*3.14*5, but not in 3.14 Hz or 3.14×10² rpm.
        if self._times_power_of_ten() or (alone and self._peek().kind not in (*_STARTS_A_FACTOR, ")")):
            return Amount(value)
        return amounts.number(value)

    def _bracketed(self) -> Amount:
        if not self._take("("):
            self._refuse()
        amount = self._sum()
        if self._peek() is _END:
            raise UnreadableError(messages.BRACKETS)
        if not self._take(")"):
            self._refuse()
        return amount

    def _function(self, typed: str) -> Amount:
        name = SYNONYMS.get(typed, typed)
        exponent = self._function_exponent(typed)
        if exponent == -1 and f"a{name}" in TO_ANGLE:
            name, exponent = f"a{name}", 1
        outer, self.in_function = self.in_function, self.in_function or name in OF_ANGLE
        result = amounts.call(name, self._argument(name, typed))
        self.in_function = outer
        return result if exponent == 1 else amounts.power(result, Amount(exponent))

    def _function_exponent(self, typed: str) -> float:
        """The 2 of sin²(x), or the −1 of tan⁻¹(x)."""
        if not self._take("^"):
            return 1.0
        sign = -1 if self._take("-") else 1
        exponent = sign * self._primary().value
        if SYNONYMS.get(typed, typed) not in ("sin", "cos", "tan") or exponent not in (-1, 2, 3):
            raise UnreadableError(messages.NEEDS_BRACKETS.fill(name=typed))
        return exponent

    def _argument(self, name: str, typed: str) -> Amount:
        if self._ahead("("):
            return self._bracketed()
        if name in ROOTS and self._peek().kind in ("number", "π"):
            radicand = self._primary()
            self.open_end = self.position
            return radicand
        if name in TO_ANGLE and self._ahead("number", "end"):
            return self._number()
        if name in OF_ANGLE and self._ahead("number", "unit"):
            angle, unit = self._peek().value, self._peek(1).readings[0]
            if unit.dimension == DIMENSIONLESS:
                self.position += 2
                return amounts.with_unit(Amount(angle), unit)
        raise UnreadableError(messages.NEEDS_BRACKETS.fill(name=typed))

    def _peek(self, offset: int = 0) -> Token:
        index = self.position + offset
        return self.tokens[index] if 0 <= index < len(self.tokens) else _END

    def _ahead(self, *kinds: str) -> bool:
        return all(self._peek(offset).kind == kind for offset, kind in enumerate(kinds))

    def _times_power_of_ten(self) -> bool:
        return self._ahead("*", "number", "^") and self._peek(1).value == 10

    def _take(self, kind: str) -> Token | None:
        token = self._peek()
        if token.kind != kind:
            return None
        self.position += 1
        return token

    def _nearby(self) -> str:
        nearby = self.tokens[max(self.position - 3, 0) : self.position + 4]
        return excerpt(" ".join(token.text for token in nearby))

    def _refuse_grouping(self) -> NoReturn:
        raise UnreadableError(messages.GROUPING.fill(text=self._nearby()))

    def _refuse(self) -> NoReturn:
        token = self._peek()
        if token is _END:
            raise UnreadableError(messages.UNFINISHED)
        if token.kind == "number":
            raise UnreadableError(messages.MISSING_OPERATOR.fill(text=self._nearby()))
        if token.kind == ")" and self.depth == 0:
            raise UnreadableError(messages.BRACKETS)
        raise UnreadableError(messages.UNEXPECTED.fill(text=excerpt(token.text)))
