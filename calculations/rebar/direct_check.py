"""The deformation method as a report: the curve, the state at its peak and the verdict."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from calculations.core.expr import Expr, Quantity, abridged, greatest, least, ten
from calculations.core.items import Check, Step, holds
from calculations.core.numbers import number
from calculations.core.sheet import Sheet
from calculations.core.sources import Source
from calculations.rebar import figures, materials, mechanics
from calculations.rebar.mechanics import FORCE_EQUATION, MOMENT_EQUATION, Curve, Layer, Section

TARGET_RESERVE = 5  # per cent
NOT_CHECKED = (
    "Міцність похилих перерізів, анкерування арматури, тріщиностійкість, прогин і захисний шар за "
    "вимогами довговічності в цьому розрахунку не перевірено."
)
_FLAT_PEAK = 0.03  # the peak is flat, so whatever locates it is known to this share only
_TABULATED = slice(mechanics.STEPS // 10 - 1, None, mechanics.STEPS // 10)
_CRITERIA = {
    "peak": "найвища точка кривої «момент – кривина»",
    "concrete": "руйнування стиснутого бетону",
    "steel": "розрив розтягнутої арматури",
}


@dataclass(frozen=True)
class Capacity:
    M_u: Quantity
    criterion: str
    yielded: bool

    @property
    def failure(self) -> str:
        """How the section fails, for a conclusion."""
        if self.yielded:
            steel = "Розтягнута арматура при цьому досягає текучості."
        else:
            steel = (
                "Розтягнута арматура не досягає текучості: переріз переармований і руйнуватиметься "
                "крихко, тому варто збільшити його, підвищити клас бетону або додати стиснуту "
                "арматуру."
            )
        return f"Граничний стан визначає {_CRITERIA[self.criterion]}. {steel}"


def section_of(s: Sheet, layers: Sequence[Layer]) -> Section:
    concrete = materials.CONCRETES[s.inputs["concrete"]]
    return Section(s.inputs["b"], s.inputs["h"], concrete, tuple(layers))


def bars_name(count: int, dia: float) -> str:
    return f"{count}Ø{number(dia)}"


def show_section(s: Sheet, section: Section) -> None:
    """The figure of the section; its layers are numbered in their order."""
    rows = [
        figures.Bars(layer.count, layer.dia, _depth(i, layer), bars_name(layer.count, layer.dia))
        for i, layer in enumerate(section.layers, 1)
    ]
    s.figure(
        "Переріз показано на рисунку @; глибини шарів $z_i$ відлічено від стиснутої грані.",
        "Переріз з арматурою (розміри в міліметрах)",
        lambda: figures.section_with_bars(b=section.b, h=section.h, rows=rows),
    )
    for row in rows:
        if row.number * row.dia > section.b:
            s.note(
                f"Стержні {row.name} не вміщуються в один ряд за {s.given('b')}. У розрахунку "
                f"всю їхню площу зосереджено на глибині {row.depth}."
            )
            s.proviso(
                "Результат отримано для умовного розміщення стержнів, які не вміщуються в один "
                "ряд; для дійсного розміщення розрахунок потрібно повторити.",
                "розміщення стержнів умовне",
            )


def reserve(*, M_u: Quantity, M: Quantity) -> Expr:
    """Per cent."""
    return 100 * (M_u / M - 1)


def compare(s: Sheet, M_u: Quantity) -> tuple[Check, Quantity]:
    """The check against the design moment, and the reserve."""
    M = s.given("M")
    spare = s.formula(
        "Δ", reserve(M_u=M_u, M=M), "%", "запас несучої здатності", key="reserve", digits=3
    )
    strong = s.check(
        "Порівнюємо несучу здатність із розрахунковим моментом",
        M_u,
        "≥",
        M,
        key="ok",
        label="міцність забезпечено",
        met="Умова міцності виконується.",
        unmet="Умова міцності не виконується.",
    )
    return strong, spare


def verdict_on_reserve(strong: Check, spare: Quantity) -> str:
    if not strong:
        return f"Міцність перерізу не забезпечено: {strong}."
    within = "перевищує бажані" if spare.value > TARGET_RESERVE else "не перевищує бажаних"
    return (
        f"Міцність перерізу забезпечено: {strong}. Запас становить {spare:v} і {within} "
        f"{TARGET_RESERVE} % {Source.REBAR_PAPER}."
    )


class DirectCheck:
    """Writes the method on a sheet. Only the keys in `public` become results."""

    def __init__(self, s: Sheet, section: Section, public: Collection[str]) -> None:
        self.s, self.section, self._public = s, section, public

    def work(self) -> Capacity:
        self.s.heading("Залежність «момент – кривина»")
        curve, ending = self._trace()
        index = int(curve.M.argmax())
        found = "peak" if index < mechanics.STEPS - 1 else ending
        criterion = found
        if "criterion" in self._public:
            label = "критерій вичерпання несучої здатності"
            criterion = self.s.choice("criterion", found, label, _CRITERIA) or found

        self.s.heading("Несуча здатність перерізу")
        M_u, yielded = self._ultimate(float(curve.eps_c[index]), found)
        M = self.s.given("M") if self.s.inputs["M"] else None
        peak = float(curve.kappa[index]), float(curve.M[index])
        self.s.figure(
            "Усю криву з позначеною несучою здатністю показано на рисунку @.",
            "Залежність «момент – кривина»",
            lambda: figures.moment_curvature(curve, peak=peak, M_u=M_u, M=M),
        )
        if not yielded:
            self.s.proviso(
                "Крихке руйнування настає раптово, без помітних прогинів і тріщин.",
                "переріз переармований, руйнування крихке",
            )
        return Capacity(M_u, criterion, yielded)

    def _trace(self) -> tuple[Curve, str]:
        """The curve, and the material that ends it."""
        s, section = self.s, self.section
        materials.quote_diagram(s)
        s.text(
            "Переріз під час згину залишається плоским; стиск вважаємо додатним. Задаємо "
            "деформацію стиснутої грані $ε_c$ і поділом відрізка навпіл знаходимо висоту стиснутої "
            f"зони $x$, за якої сума зусиль у бетоні й арматурі дорівнює нулю {FORCE_EQUATION}, "
            f"а тоді – момент цих зусиль {MOMENT_EQUATION}. Площу бетону на площу стержнів не "
            "зменшуємо."
        )
        strain = float(mechanics.end_strain(section))
        end = self._state("eps_c_end", "ε_c,end", strain, "", "деформація бетону в кінці кривої")
        curve = mechanics.trace(section, end.value)
        x, kappa, M = (
            self._state(f"{key}_end", f"{symbol}_end", float(values[-1]), unit, meaning)
            for key, symbol, values, unit, meaning in (
                ("x", "x", curve.x, "мм", "висота стиснутої зони в кінці кривої"),
                ("kappa", "κ", curve.kappa, "1/м", "кривина в кінці кривої"),
                ("M", "M", curve.M, "кН·м", "момент у кінці кривої"),
            )
        )
        if strain < section.concrete["eps_cu1"]:
            limit = Quantity("ε_ud", section.deepest.steel["eps_ud"])
            ending, reason = "steel", f"найглибший шар арматури видовжується до межі {limit}"
        else:
            ending, reason = "concrete", "бетон досягає граничної деформації $ε_cu1$"
        s.text(f"Крива закінчується, коли {reason}. Тоді {end}, {x}, {kappa} і {M}.")
        self._tabulate(Curve(*(values[_TABULATED] for values in curve)))
        return curve, ending

    def _tabulate(self, points: Curve) -> None:
        eps_c1 = self.section.concrete["eps_c1"]
        bottom = mechanics.strain_at(self.section.h, kappa=points.kappa / 1e3, x=points.x)
        columns = {
            "$ε_c$·10³": points.eps_c * 1e3,
            "$ε_h$·10³": bottom * 1e3,
            "$κ$·10³, 1/м": points.kappa * 1e3,
            "$ε_c/ε_c1$": points.eps_c / eps_c1,
            "$x$, мм": points.x,
            "$κ/ε_c1$, 1/м": points.kappa / eps_c1,
            "$M$, кН·м": points.M,
        }
        rows = zip(*(column.tolist() for column in columns.values()), strict=True)
        self.s.table(
            f"Криву обчислено у {mechanics.STEPS} точках з однаковим кроком $ε_c$. Десять із них "
            "наведено в таблиці @, де $ε_h$ – деформація розтягнутої грані, $κ$ – кривина.",
            "Стани перерізу зі зростанням деформацій",
            ["Точка", *columns],
            [[j, *(number(value, 4) for value in row)] for j, row in enumerate(rows, 1)],
        )
        for key, label, values, symbol, unit in (
            ("curve_x", "висота стиснутої зони", points.x, "x", "мм"),
            ("curve_kappa", "кривина", points.kappa, "κ", "1/м"),
            ("curve_M", "момент", points.M, "M", "кН·м"),
        ):
            if key in self._public:
                label += " в десяти точках кривої"
                self.s.step(Step(key, label, "number", values.tolist(), symbol, unit, 4))

    def _ultimate(self, strain: float, criterion: str) -> tuple[Quantity, bool]:
        """M_u, worked out at the top strain of the peak, and whether the steel yields there."""
        s, section = self.s, self.section
        meaning = "деформація стиснутої грані за найбільшого моменту"
        eps_c = self._state("eps_c_u", "ε_c", strain, "", meaning, _FLAT_PEAK)
        depth = float(mechanics.neutral_axis(section, eps_c.value))
        meaning = "висота стиснутої зони за найбільшого моменту"
        x = self._state("x_u", "x", depth, "мм", meaning, _FLAT_PEAK)
        where = "ще до кінця кривої" if criterion == "peak" else "в останній точці кривої"
        s.text(f"Найбільшого значення момент досягає {where}, за {eps_c} і {x}.")
        ratio = mechanics.curvature(eps_c=eps_c, x=x) * ten(3)
        kappa = s.formula(
            "κ",
            ratio,
            "1/м",
            "кривина за найбільшого моменту",
            key="kappa_u" if "kappa_u" in self._public else "",
            slack=_FLAT_PEAK * ratio.value,
        )
        strains, bars = self._layers(kappa=kappa, x=x)
        M_u = self._moment(eps_c=eps_c, x=x, bars=bars)
        eps_s = strains[section.layers.index(section.deepest)]
        s.figure(
            "Деформації та напруження в цьому стані показано на рисунку @.",
            "Стан перерізу за найбільшого моменту",
            lambda: figures.ultimate_state(
                section, x=x, top=eps_c, steel=eps_s, stresses=[sigma for sigma, _, _ in bars]
            ),
            key="а – деформації ($x$ – у міліметрах); б – напруження в бетоні й арматурі",
        )
        steel = section.deepest.steel
        limit = materials.design_strength(steel) / materials.steel_modulus(steel)
        s.check(
            "Перевіряємо, чи тече найглибший шар арматури",
            abs(eps_s),
            "≥",
            limit,
            met="Розтягнута арматура досягає текучості.",
            unmet="Розтягнута арматура не досягає текучості: переріз переармований.",
        )
        flows = holds(abs(eps_s.value), "≥", limit.value)
        return M_u, s.verdict("yielded", flows, "розтягнута арматура досягає текучості")

    def _layers(
        self, *, kappa: Quantity, x: Quantity
    ) -> tuple[list[Quantity], list[tuple[Quantity, Quantity, Quantity]]]:
        """The strain of each layer, and its stress, area in mm² and depth."""
        s, layers = self.s, list(enumerate(self.section.layers, 1))
        areas, strains, stresses = [], [], []
        for i, layer in layers:
            n = Quantity(f"n_{i}", layer.count, meaning="кількість стержнів у шарі")
            area = n * mechanics.bar_area(Quantity(f"Ø_{i}", layer.dia, "мм", "діаметр стержнів"))
            meaning = "площа арматури кожного шару"
            areas.append(s.formula(f"A_{i}", area, "мм²", meaning, repeat=i > 1))
        for i, layer in layers:
            strain = mechanics.strain_at(_depth(i, layer), kappa=kappa, x=x) * ten(-3)
            keyed = layer is self.section.deepest and "eps_s_u" in self._public
            strains.append(
                s.formula(
                    f"ε_s{i}",
                    strain,
                    "",
                    "деформація найглибшого шару арматури за найбільшого моменту",
                    key="eps_s_u" if keyed else "",
                    digits=5,
                    slack=_FLAT_PEAK * abs(strain.value),
                    lead="Деформації шарів арматури" if i == 1 else "",
                    repeat=i > 1,
                )
            )
        for i, layer in layers:
            # Only the limit on its own side is printed for a layer.
            stretched = strains[i - 1].value < 0
            stress = mechanics.bar_stress(
                strains[i - 1],
                E_s=materials.steel_modulus(layer.steel),
                f_yd=materials.design_strength(layer.steel),
                least=_unlimited if stretched else least,
                greatest=greatest if stretched else _unlimited,
            )
            meaning = "напруження в шарах, обмежені розрахунковою міцністю арматури"
            alike = i > 1 and stretched == (strains[i - 2].value < 0)
            lead = "" if i > 1 else None
            stresses.append(s.formula(f"σ_s{i}", stress, "МПа", meaning, lead=lead, repeat=alike))
        depths = [_depth(i, layer) for i, layer in layers]
        return strains, list(zip(stresses, areas, depths, strict=True))

    def _moment(
        self, *, eps_c: Quantity, x: Quantity, bars: Sequence[tuple[Quantity, Quantity, Quantity]]
    ) -> Quantity:
        s, b, f_cd = self.s, self.s.given("b"), materials.concrete_value(self.s, "fcd")
        ratio = eps_c / materials.concrete_value(s, "eps_c1")
        gamma = s.formula("γ", ratio, "", "відношення деформації стиснутої грані до $ε_c1$")
        omega_N, omega_M = (
            s.formula(
                symbol,
                abridged(
                    f"Σa_k·γ^k/(k + {order})",
                    mechanics.block_factor(self.section.concrete, gamma, order),
                ),
                "",
                meaning,
            )
            for order, symbol, meaning in (
                (1, "ω_N", "коефіцієнт повноти епюри напружень у бетоні"),
                (2, "ω_M", "коефіцієнт моменту цієї епюри відносно нейтральної осі"),
            )
        )
        force = mechanics.concrete_force(b=b, f_cd=f_cd, x=x, omega_N=omega_N) * ten(-3)
        s.formula("N_c,u", force, "кН", "зусилля у стиснутому бетоні", source=FORCE_EQUATION)
        force = abridged("Σσ_si·A_i", mechanics.steel_force(bars)) * ten(-3)
        s.formula("N_s,u", force, "кН", "", lead="Це зусилля врівноважують шари арматури")
        moment = mechanics.concrete_moment(b=b, f_cd=f_cd, x=x, omega_M=omega_M) * ten(-6)
        M_c = s.formula("M_c,u", moment, "кН·м", "момент зусилля в бетоні відносно нейтральної осі")
        moment = abridged("Σσ_si·A_i·(x − z_i)", mechanics.steel_moment(bars, x)) * ten(-6)
        M_s = s.formula("M_s,u", moment, "кН·м", "момент зусиль в арматурі відносно тієї самої осі")
        return s.formula(
            "M_u", M_c + M_s, "кН·м", "несуча здатність перерізу", key="M_u", source=MOMENT_EQUATION
        )

    def _state(
        self, key: str, symbol: str, value: float, unit: str, meaning: str, share: float = 0
    ) -> Quantity:
        """A value that the solver found; a student's may differ from it by `share`."""
        quantity = Quantity(symbol, value, unit, meaning, 4)
        if key not in self._public:
            return quantity
        return self.s.record(key, quantity, slack=share * value)


def _unlimited(stress: Expr, _: Expr) -> Expr:
    return stress


def _depth(index: int, layer: Layer) -> Quantity:
    return Quantity(f"z_{index}", layer.z, "мм", "глибина шару")
