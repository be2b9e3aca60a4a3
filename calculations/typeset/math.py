"""An expression as a row of measured pieces of HTML.

A fraction inside a fraction or a power is set with a slash, as textbooks do, and so is one that
is too wide for the line: unlike a stacked fraction, it can be broken.
"""

from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import NamedTuple

from calculations.core.expr import Abridged, Constant, Expr, Operation, Quantity, Ten
from calculations.core.markup import symbol_runs
from calculations.core.numbers import MINUS, number
from calculations.core.precision import widened
from calculations.typeset.inline import inline
from calculations.typeset.metrics import SCRIPT_SCALE, run_width, text_width

# How tightly a row holds together; a looser one is bracketed inside a tighter one.
_SUM, _SLASH, _PRODUCT, _POWER, _ATOM = range(5)
_TRIGONOMETRY = ("sin", "cos", "tg")
_BREAK_COST = {"=": 0, "+": 6, MINUS: 6, ";": 6, "·": 14, "/": 18}
_BRACKET_COST = 12


class Piece(NamedTuple):
    """Unbreakable HTML. A piece with a `sign` is an operator, where the line may be broken."""

    html: str
    width: float
    tall: bool = False  # holds a stacked fraction
    raised: bool = False  # reaches above the letters: a power or a root
    sign: str = ""
    cost: int = 0  # of breaking the line here


class _Row(NamedTuple):
    pieces: list[Piece]
    binding: int = _ATOM
    nesting: int = 0  # levels of brackets inside, apart from those of negative numbers

    @property
    def width(self) -> float:
        return sum(piece.width for piece in self.pieces)

    @property
    def html(self) -> str:
        return "".join(piece.html for piece in self.pieces)

    @property
    def tall(self) -> bool:
        return any(piece.tall for piece in self.pieces)

    @property
    def raised(self) -> bool:
        return any(piece.raised for piece in self.pieces)


@lru_cache(maxsize=4096)
def text_piece(text: str) -> Piece:
    return Piece(inline(text, wraps=False), text_width(text))


@cache
def sign_piece(sign: str) -> Piece:
    spaced = {";": "; ", "/": "/", "·": "\u202f·\u202f"}.get(sign, f" {sign} ")
    return text_piece(spaced)._replace(sign=sign, cost=_BREAK_COST.get(sign, 0))


@dataclass(frozen=True)
class Setter:
    """Sets an expression in symbols or in numbers, for a line `limit` ems wide."""

    numbers: bool
    limit: float
    extra_digits: int = 0
    stack: bool = True

    def pieces(self, expr: Expr) -> list[Piece]:
        return self._row(expr).pieces

    def _row(self, expr: Expr) -> _Row:
        if isinstance(expr, Operation):
            return self._operation(expr)
        if isinstance(expr, Ten) and expr.power != 1:
            return self._raise(_Row([text_piece("10")]), _Row([text_piece(number(expr.power))]))
        if isinstance(expr, Quantity | Abridged) and not self.numbers:
            # A symbol such as A_m/V is itself a quotient.
            return _Row([text_piece(f"${expr.symbol}$")], _SLASH if "/" in expr.symbol else _ATOM)
        if isinstance(expr, Abridged):
            return self._row(expr.body)
        digits = widened(expr.digits, self.extra_digits) if isinstance(expr, Quantity) else None
        text = number(expr.value, digits)
        if isinstance(expr, Constant) and len(text) > 12:
            raise ValueError(f"{text} is a computed value: make it a Quantity with digits")
        row = _Row([text_piece(text)])
        return _bracket(row)._replace(nesting=0) if text.startswith(MINUS) else row

    def _operation(self, expr: Operation) -> _Row:
        name, args = expr.name, expr.args
        if not self.numbers and name in ("*", "/"):
            if isinstance(args[1], Ten):
                return self._row(args[0])
            if name == "*" and isinstance(args[0], Ten):
                return self._row(args[1])
        if name == "/":
            return self._fraction(*args)
        if name == "^":
            return self._power(*args)
        rows = [self._row(arg) for arg in args]
        if name in ("+", "-"):
            negative = isinstance(args[1], Operation) and args[1].name == "neg"
            right = _bound(rows[1], _SLASH if name == "-" or negative else _SUM)
            return _join(rows[0], MINUS if name == "-" else "+", right, _SUM)
        if name == "*":
            return _join(_bound(rows[0], _PRODUCT), "·", _bound(rows[1], _PRODUCT), _PRODUCT)
        if name == "neg":
            body = _bound(rows[0], _SLASH)
            return _Row([text_piece(MINUS), *body.pieces], _SUM, body.nesting)
        if name == "abs":
            return _bracket(rows[0], "||")
        if name == "sqrt":
            return self._root(rows[0])
        return self._call(name, rows)

    def _call(self, name: str, rows: list[_Row], power: Piece | None = None) -> _Row:
        inner = rows[0]
        for row in rows[1:]:
            inner = _join(inner, ";", row, _SUM)
        head = [text_piece(name), *([power] if power else [])]
        if name in _TRIGONOMETRY and len(inner.pieces) == 1:
            angle = [*inner.pieces, text_piece("°")] if self.numbers else inner.pieces
            return _Row([*head, text_piece("\u202f"), *angle], _POWER)
        body = _bracket(inner, call=True)
        return _Row([*head, *body.pieces], _POWER, body.nesting)

    def _fraction(self, over: Expr, under: Expr) -> _Row:
        flat = replace(self, stack=False)
        top, bottom = flat._row(over), flat._row(under)
        width = max(top.width, bottom.width) + 0.4
        if not self.stack or width > self.limit - 3:
            return _join(_bound(top, _PRODUCT), "/", _bound(bottom, _POWER), _SLASH)
        kind = "f low" if bottom.raised else "f"
        html = f'<span class="{kind}"><span class="n">{top.html}</span>{bottom.html}</span>'
        return _Row([Piece(html, width, tall=True)], _POWER)

    def _root(self, body: _Row) -> _Row:
        if body.width > self.limit - 4:
            return self._raise(_bracket(body), _Row([text_piece("0,5")]))
        kind = "r high" if body.raised and not body.tall else "r"
        html = f'<span class="{kind}"><span>{body.html}</span></span>'
        return _Row([Piece(html, body.width + 0.85, body.tall, raised=True)], _POWER)

    def _power(self, base: Expr, exponent: Expr) -> _Row:
        power = replace(self, stack=False)._row(exponent)
        if isinstance(base, Operation) and base.name in _TRIGONOMETRY:
            return self._call(base.name, [self._row(base.args[0])], _superscript(power))
        body = _bound(self._row(base), _ATOM)
        if isinstance(base, Quantity) and not self.numbers and len(body.pieces) == 1:
            style, index = symbol_runs(base.symbol)[-1]
            if style == "sub" and run_width(style, index) < 0.75:
                # The power stands over a short subscript, not after it.
                pull = min(int(run_width(style, index) * 10 / SCRIPT_SCALE), 9)
                return self._raise(body, power, f"back{pull}")
        return self._raise(body, power, "up" if body.tall else "")

    def _raise(self, body: _Row, power: _Row, kind: str = "") -> _Row:
        return _Row([*body.pieces, _superscript(power, kind)], _POWER, body.nesting)


def _superscript(power: _Row, kind: str = "") -> Piece:
    tag = f'<sup class="{kind}">' if kind else "<sup>"
    return Piece(f"{tag}{power.html}</sup>", power.width * SCRIPT_SCALE, raised=True)


def _join(left: _Row, sign: str, right: _Row, binding: int) -> _Row:
    pieces = [*left.pieces, sign_piece(sign), *right.pieces]
    return _Row(pieces, binding, max(left.nesting, right.nesting))


def _bound(row: _Row, binding: int) -> _Row:
    return row if row.binding >= binding else _bracket(row)


def _bracket(row: _Row, pair: str = "", call: bool = False) -> _Row:
    def side(char: str) -> Piece:
        if not row.tall:
            return text_piece(char)
        return Piece(f'<span class="b">{char}</span>', text_width(char) + 0.1, tall=True)

    lone = not (row.nesting or call) and any(p.html == "(" for p in row.pieces)
    opening, closing = list(pair) or list("[]" if row.nesting % 2 or lone else "()")
    if row.nesting == 1 and not pair:
        rounded = str.maketrans("[]", "()")
        row = row._replace(
            pieces=[
                p._replace(html=p.html.translate(rounded))
                if p.html in ("[", "]", '<span class="b">[</span>', '<span class="b">]</span>')
                else p
                for p in row.pieces
            ]
        )
    inner = [p._replace(cost=p.cost + _BRACKET_COST) if p.sign else p for p in row.pieces]
    return _Row([side(opening), *inner, side(closing)], _ATOM, row.nesting + 1)
