"""A formula's nodes as HTML; `report.css` has the classes."""

from collections.abc import Iterable

from calculations.typeset._notation import Fence, Fraction, Leaf, Node, Power, Root
from calculations.typeset.inline import inline


def math_html(nodes: Iterable[Node]) -> str:
    return "".join([inline(n.text, False) if isinstance(n, Leaf) else _built(n) for n in nodes])


def _built(node: Fence | Fraction | Root | Power) -> str:
    match node:
        case Fence(char, _, tall):
            return f'<span class="b">{char}</span>' if tall else char
        case Fraction(top, bottom, low):
            numerator = f'<span class="n">{math_html(top)}</span>'
            return f'<span class="{"f low" if low else "f"}">{numerator}{math_html(bottom)}</span>'
        case Root(body, high):
            return (
                f'<span class="{"r high" if high else "r"}"><span>{math_html(body)}</span></span>'
            )
        case Power(body, up, pull):
            kind = f"back{pull}" if pull is not None else "up" if up else ""
            tag = f'<sup class="{kind}">' if kind else "<sup>"
            return f"{tag}{math_html(body)}</sup>"
