"""An equation's tree as plain text, Typst maths or MathML, in symbols or in numbers."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from html import escape

from fiberdeck.formula import Step
from fiberdeck.formula.expression import Expr
from fiberdeck.units import format_number

_GREEK = dict(
    zip(
        "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau "  # noqa: SIM905
        "phi chi psi omega Delta Sigma Phi".split(),
        "αβγδεζηθκλμνξπρστϕχψωΔΣΦ",
        strict=True,
    )
)
_RELATIONS = {"<": "<", "<=": "≤", ">": ">", ">=": "≥"}
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


def pretty_unit(name: str) -> str:
    """``kN-m/m2`` as ``kN·m/m²``; the US habit of ``kip-ft`` is kept."""
    name = re.sub(r"(?<=N)-(?=m)", "·", name)
    return re.sub(r"(?<=[a-z])[234]", lambda digit: "²³⁴"[int(digit[0]) - 2], name)


def pretty_units(text: str) -> str:
    """The text with each unit that follows a number or a bracket set by `pretty_unit`."""
    pattern = (
        r"(?:^|(?<=\d )|(?<=\())(?:k?N-mm?2?|(?:[a-zA-Z]*3?/|kip-)?(?:in|ft|yd|[cm]?m)[234])\b"
    )
    return re.sub(pattern, lambda match: pretty_unit(match[0]), text)


def _split_symbol(word: str) -> tuple[str, bool, str]:
    """The letter, whether it is primed, and the subscript. ``Ef`` reads as ``E_f``."""
    word = "f'_c" if word == "fc" else word
    base, mark, subscript = word.partition("_")
    primed, base = base.endswith("'"), base.rstrip("'")
    if not mark and base not in _GREEK and not base.isupper():
        base, subscript = base[:1], base[1:]
    subscript = ",".join(_GREEK.get(part, part) for part in subscript.split("_"))
    return _GREEK.get(base, base), primed, subscript


class Notation:
    """Plain text, which reads as arithmetic. The other notations change its parts."""

    draws_fractions = False

    def letter(self, base: str, primed: bool, subscript: str) -> str:
        return base + "'" * primed + (f"_{subscript}" if subscript else "")

    def digits(self, text: str) -> str:
        return text

    def scientific(self, mantissa: str, exponent: str) -> str:
        return f"{mantissa}e{exponent}"

    def words(self, text: str) -> str:
        return text

    def sign(self, sign: str) -> str:
        return sign

    def row(self, *parts: str) -> str:
        return " ".join(parts)

    def group(self, inner: str) -> str:
        return f"({inner})"

    def fraction(self, top: str, bottom: str) -> str:
        return f"{top} / {bottom}"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}^{exponent}"

    def call(self, name: str, arguments: Sequence[str]) -> str:
        return f"{name}({', '.join(arguments)})"

    def symbol(self, name: str) -> str:
        return self.row(*(self.letter(*_split_symbol(word)) for word in name.split()))

    def number(self, text: str) -> str:
        if text.startswith("-"):
            return self.row(self.sign("-"), self.number(text[1:]))
        mantissa, _, exponent = text.partition("e")
        return self.scientific(mantissa, exponent) if exponent else self.digits(text)

    def quantity(self, number: str, unit: str) -> str:
        figure = self.number(number)
        return self.row(figure, self.words(pretty_unit(unit))) if unit else figure


class Typst(Notation):
    draws_fractions = True

    def letter(self, base: str, primed: bool, subscript: str) -> str:
        letter = (base if len(base) == 1 else f'"{base}"') + "'" * primed
        return (
            f'{letter}_("{subscript}")'
            if len(subscript) > 1
            else (f"{letter}_({subscript})" if subscript else letter)
        )

    def scientific(self, mantissa: str, exponent: str) -> str:
        return f"{mantissa} × 10^({exponent})"

    def words(self, text: str) -> str:
        return f'thin "{text}"'

    def sign(self, sign: str) -> str:
        return "\\/" if sign == "/" else sign

    def fraction(self, top: str, bottom: str) -> str:
        return f"frac({top}, {bottom})"

    def power(self, base: str, exponent: str) -> str:
        return f"attach({base}, tr: {exponent})"

    def call(self, name: str, arguments: Sequence[str]) -> str:
        if name == "cbrt":
            return f"root(3, {arguments[0]})"
        return super().call('op("if")' if name == "if" else name, arguments)


class MathML(Notation):
    draws_fractions = True

    def letter(self, base: str, primed: bool, subscript: str) -> str:
        letter = f"<mi>{escape(base)}</mi>"
        below = f"<mtext>{escape(subscript)}</mtext>"
        if primed:
            return f"<msubsup>{letter}{below}<mo>′</mo></msubsup>"
        return f"<msub>{letter}{below}</msub>" if subscript else letter

    def digits(self, text: str) -> str:
        return f"<mn>{text}</mn>"

    def scientific(self, mantissa: str, exponent: str) -> str:
        scale = self.power(self.digits("10"), self.number(exponent))
        return self.row(self.digits(mantissa), self.sign("×"), scale)

    def words(self, text: str) -> str:
        return f"<mtext>&#160;{escape(text)}</mtext>"

    def sign(self, sign: str) -> str:
        return f"<mo>{escape(sign.replace('-', '−'))}</mo>"

    def row(self, *parts: str) -> str:
        return f"<mrow>{''.join(parts)}</mrow>"

    def group(self, inner: str) -> str:
        return self.row(self.sign("("), inner, self.sign(")"))

    def fraction(self, top: str, bottom: str) -> str:
        return f"<mfrac>{top}{bottom}</mfrac>"

    def power(self, base: str, exponent: str) -> str:
        return f"<msup>{base}{exponent}</msup>"

    def call(self, name: str, arguments: Sequence[str]) -> str:
        if name == "sqrt":
            return f"<msqrt>{arguments[0]}</msqrt>"
        if name == "cbrt":
            return f"<mroot>{arguments[0]}<mn>3</mn></mroot>"
        inner = self.row(self.sign(",").join(arguments))
        return self.row(f"<mi>{name}</mi>", self.group(inner))


@dataclass(frozen=True)
class _Piece:
    """Part of a line, how tightly it binds, and whether as a factor it needs a × before it."""

    text: str
    binding: int
    needs_sign: bool = False


@dataclass(frozen=True)
class _Writer:
    """Writes a tree in symbols, or in numbers of so many ``digits``."""

    notation: Notation
    digits: int | None = None
    flat: bool = False

    def write(self, node: Expr) -> _Piece:
        if node.operation == "constant":
            return self._constant(node.value)
        if node.symbol and self.digits:
            return self._number(format_number(node.value, self.digits))
        if node.symbol:
            return _Piece(
                self.notation.symbol(node.symbol), _PRODUCT if " " in node.symbol else _ATOM
            )
        if node.operation == "case":
            return self.write(node.operands[0])
        if node.operation == "^":
            return self._power(*node.operands)
        return self._operation(node.operation, [self.write(each) for each in node.operands])

    def _operation(self, name: str, parts: list[_Piece]) -> _Piece:
        n, first = self.notation, parts[0]
        if name in _RELATIONS:
            return _Piece(n.row(first.text, n.sign(_RELATIONS[name]), parts[1].text), _SUM)
        if name in ("+", "-"):
            second = self._bound(parts[1], _PRODUCT)
            return _Piece(n.row(first.text, n.sign(name), second), _SUM, first.needs_sign)
        if name == "negate":
            return _Piece(n.row(n.sign("-"), self._bound(first, _PRODUCT)), _SUM)
        if name == "*":
            left, right = (self._bound(part, _PRODUCT) for part in parts)
            spelt = self.digits or not n.draws_fractions or self.flat or parts[1].needs_sign
            times = [n.sign("×")] if spelt else []
            return _Piece(n.row(left, *times, right), _PRODUCT, first.needs_sign)
        if name == "/":
            return self._quotient(*parts)
        return _Piece(n.call(name, [part.text for part in parts]), _ATOM)

    def _quotient(self, top: _Piece, bottom: _Piece) -> _Piece:
        n = self.notation
        if n.draws_fractions and not self.flat:
            return _Piece(n.fraction(top.text, bottom.text), _PRODUCT, needs_sign=True)
        line = n.row(self._bound(top, _PRODUCT), n.sign("/"), self._bound(bottom, _POWER))
        return _Piece(line, _PRODUCT, top.needs_sign)

    def _power(self, base: Expr, exponent: Expr) -> _Piece:
        lower = self.write(base)
        upper = _Writer(self.notation, self.digits, flat=True).write(exponent)
        raised = upper.text if self.notation.draws_fractions else self._bound(upper, _ATOM)
        text = self.notation.power(self._bound(lower, _ATOM), raised)
        return _Piece(text, _POWER, lower.needs_sign and lower.binding == _ATOM)

    def _bound(self, piece: _Piece, binding: int) -> str:
        return piece.text if piece.binding >= binding else self.notation.group(piece.text)

    def _number(self, text: str) -> _Piece:
        binding = _SUM if text.startswith("-") else _PRODUCT if "e" in text else _ATOM
        return _Piece(self.notation.number(text), binding, needs_sign=True)

    def _constant(self, value: float) -> _Piece:
        if value == math.pi:
            return _Piece(self.notation.symbol("pi"), _ATOM)
        text, ratio = format_number(value, 9), Fraction(value).limit_denominator(24)
        if len(text) > 8 and math.isclose(ratio, value, rel_tol=1e-12) and ratio.denominator > 1:
            return self._quotient(*(self._number(str(n)) for n in ratio.as_integer_ratio()))
        return self._number(text)


@dataclass(frozen=True)
class Line:
    """A step in one notation. ``symbols`` and ``numbers`` are empty where they add nothing."""

    symbol: str
    symbols: str
    numbers: str
    result: str
    conditions: tuple[str, ...]


def write_step(step: Step, notation: Notation) -> Line:
    in_symbols, in_numbers = _Writer(notation), _Writer(notation, step.digits)
    if step.expression is not None and not step.result:
        return Line(
            notation.symbol(step.symbol), in_symbols.write(step.expression).text, "", "", ()
        )
    result = notation.quantity(step.result, step.unit)
    if step.converted:
        result = notation.row(result, notation.sign("="), notation.quantity(*step.converted))
    symbols = numbers = ""
    if step.expression is not None:
        symbols, numbers = (w.write(step.expression).text for w in (in_symbols, in_numbers))
        bare = notation.number(step.result)
        symbols = "" if symbols in (numbers, notation.symbol(step.symbol)) else symbols
        numbers = "" if numbers == bare else numbers
    conditions = tuple(
        notation.row(
            in_symbols.write(test).text,
            notation.words(" "),
            notation.group(in_numbers.write(test).text),
        )
        for test in step.conditions
    )
    return Line(notation.symbol(step.symbol), symbols, numbers, result, conditions)
