"""How far each quick estimate lies from the area that the direct check settled on."""

from calculations.core.expr import Quantity
from calculations.core.numbers import number, rounded
from calculations.core.sheet import Sheet
from calculations.core.sources import Source

APPROACHES = {1: "1: криволінійна діаграма", 2: "2: прямокутна епюра", 3: "3: довільна діаграма"}


def compare_estimates(s: Sheet, A_s: Quantity) -> None:
    """Per cents are worked from the areas as printed, so that a reader gets the same."""
    adopted = float(rounded(A_s.value, A_s.digits))
    rows = []
    for approach, name in APPROACHES.items():
        if (value := s.results[f"A_s_{approach}"]) is None:
            rows.append([name, "не застосовний", "–"])
            continue
        area = float(rounded(value, 4))
        deviation = round(100 * (area / adopted - 1), 1)
        rows.append([name, number(area), "+" * (deviation > 0) + number(deviation)])
    how = "заданою" if s.inputs["n_bars"] else "підібраною за прямою перевіркою"
    s.heading("Точність попередніх оцінок")
    s.table(
        f"Наостанок, як і в методиці {Source.REBAR_PAPER}, порівнюємо кожну оцінку $A_s,i$ з "
        f"площею {A_s}, {how} (таблиця @). Від’ємне відхилення означає, що оцінка менша за неї.",
        "Відхилення попередніх оцінок від прийнятої площі",
        ["Підхід", "$A_s,i$, см²", "Відхилення ($A_s,i$/$A_s$ − 1)·100, %"],
        rows,
    )
    s.text(
        "До відхилення входять також округлення до цілої кількості стержнів і різниця між "
        "прийнятою наперед робочою висотою $d$ та фактичною $d_real$."
    )
