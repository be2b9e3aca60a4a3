"""Beyond the manual: when the bare column fails, and which profile would pass."""

from bisect import bisect_left
from collections.abc import Callable

from calculations.core.expr import Quantity
from calculations.core.numbers import number
from calculations.core.sheet import Sheet
from calculations.core.sources import Source
from calculations.drawing.chart import resistance_chart
from calculations.heat import steel_temperature
from calculations.heat.surfaces import LONGEST_FIRE
from calculations.steel.heating import YIELD_REDUCTION
from calculations.steel.paint import HIGHEST_CLASS, LOWEST_CLASS, PAINT
from calculations.steel.profiles import LARGEST_PROFILE
from calculations.steel.remedies import EXTRAS_HEADING, first_passing, heavier_profiles, result

FIRE_CLASSES = (15, 30, 45, 60, 90, 120, 150, 180, 240, 360)
_TENTHS = range(LONGEST_FIRE * 10 + 1)
_CHART_POINTS = 60


def bare_endurance(s: Sheet, *, section_factor: float, N_Rd: Quantity, N_Ed_fi: Quantity) -> None:
    """Resistance against time, the time to failure and the class reached without protection."""

    def resistance(minutes: float) -> float:
        theta = Quantity("θ_a", steel_temperature(section_factor, minutes))
        return N_Rd.value * YIELD_REDUCTION.at(theta, "k").value

    # The last whole tenth of a minute at which the column stands; negative if it never does.
    failure = (
        bisect_left(_TENTHS, True, key=lambda t: resistance(t / 10) < N_Ed_fi.value) - 1
    ) / 10

    def draw() -> str:
        shown = max(1.2 * failure, s.inputs["minutes_bare"])
        end = next((t for t in (30, 60, 90, 120, 180) if t >= shown), LONGEST_FIRE)
        times = [end * index / _CHART_POINTS for index in range(_CHART_POINTS + 1)]
        mark = (failure, N_Ed_fi.value), f"{number(failure)} хв"
        return resistance_chart(
            "$N_Rd,fi$, кН",
            [([(t, resistance(t)) for t in times], "thick")],
            load=N_Ed_fi.value,
            load_text=f"{N_Ed_fi}",
            marks=[mark] if 0 < failure < LONGEST_FIRE else [],
        )

    s.heading("Фактична межа вогнестійкості")
    s.figure(
        "Цей аналіз виходить за межі методичних вказівок і висновку не змінює. Температуру "
        "незахищеної сталі обчислено крок за кроком для всієї пожежі "
        f"{Source.EC3_FIRE.at('п. 4.2.5.1')}; відповідну несучу здатність показано на рисунку @.",
        "Несуча здатність незахищеної колони під час стандартної пожежі",
        draw,
        key="Суцільна лінія – несуча здатність; штрихова – зусилля під час пожежі",
    )
    s.text(_endurance(s, failure))


def _endurance(s: Sheet, failure: float) -> str:
    if failure < 0:
        return (
            "Навіть знижене зусилля $N_Ed,fi$ перевищує несучу здатність холодної колони, тому "
            "межа вогнестійкості дорівнює нулю і жодного класу колона не досягає."
        )
    if s.results["theta_cr"] is None:
        return (
            f"Знижене зусилля $N_Ed,fi$ колона витримувала б {number(failure)} хв, але повного "
            "зусилля $N_Ed$ вона не витримує й без пожежі, тому класу вогнестійкості не має."
        )
    if failure >= LONGEST_FIRE:
        text = f"Без вогнезахисту колона зберігає несучу здатність щонайменше {LONGEST_FIRE} хв"
    else:
        text = f"Без вогнезахисту колона втрачає несучу здатність через {number(failure)} хв"
    reached = max((minutes for minutes in FIRE_CLASSES if minutes <= failure), default=None)
    if reached:
        text += f", тож її фактичний клас вогнестійкості – R{reached}."
    else:
        text += f", тобто не досягає навіть найнижчого класу, R{FIRE_CLASSES[0]}."
    if (failure >= s.inputs["minutes_bare"]) != s.results["bare_ok"]:
        text += (
            f" Колона перебуває на самій межі класу {s.shown('minutes_bare')}: обчислена "
            "температура сталі на кілька градусів відрізняється від табличної, і цього досить, щоб "
            "результат був іншим. Дійсним залишається висновок за таблицею методичних вказівок."
        )
    return text


def advise_profiles(s: Sheet, work: Callable[[Sheet], None]) -> None:
    """For each failed check, the lightest I-beam with which `work` passes it."""
    runs: list[Sheet | None] = []

    def lightest(verdict: str) -> Sheet | None:
        heavier = heavier_profiles(s.inputs["profile"])
        runs.append(first_passing(s, work, key="profile", values=heavier, verdict=verdict))
        return runs[-1]

    advisable = s.inputs["minutes"] >= LOWEST_CLASS  # a lower class needs no other profile
    if not s.results["bare_ok"] or (not s.results["passed"] and advisable):
        s.heading(EXTRAS_HEADING)
    if not s.results["bare_ok"]:
        goal = f"клас {s.shown('minutes_bare')} без вогнезахисту"
        if run := lightest("bare_ok"):
            s.text(
                f"Найменший двотавр, що забезпечує {goal}, – № {run.inputs['profile']}: повторний "
                f"розрахунок дає {result(run, 'N_Rd_fi')} за {result(run, 'N_Ed_fi')}."
            )
        else:
            s.text(_no_profile(goal))
    if not s.results["passed"]:
        _advise_for_paint(s, lightest)
    if any(runs):
        s.text(
            "Інший двотавр підібрано за методичними вказівками, тобто для колони, розкріпленої з "
            "площини стінки, і без перевірки місцевої стійкості."
        )


def _advise_for_paint(s: Sheet, lightest: Callable[[str], Sheet | None]) -> None:
    goal = f"клас {s.shown('minutes')} із покриттям {PAINT}"
    if not LOWEST_CLASS <= s.inputs["minutes"] <= HIGHEST_CLASS:
        if s.inputs["minutes"] > HIGHEST_CLASS:
            s.text(
                f"Заміною двотавра забезпечити {goal} не можна, бо таблиці покриття закінчуються "
                f"класом R{HIGHEST_CLASS}."
            )
        if s.results["theta_cr"] is None and (run := lightest("theta_cr")):
            s.text(
                "Найменший двотавр, що витримує навантаження до пожежі, – "
                f"№ {run.inputs['profile']}: повторний розрахунок дає {result(run, 'N_Rd')} за "
                f"{result(run, 'N_Ed')}."
            )
    elif run := lightest("passed"):
        s.text(
            f"Найменший двотавр, що забезпечує {goal}, – № {run.inputs['profile']}: повторний "
            f"розрахунок дає {result(run, 'theta_cr')} і товщину {result(run, 'paint_thickness')}."
        )
    else:
        s.text(_no_profile(goal))


def _no_profile(goal: str) -> str:
    return (
        f"Самою лише заміною двотавра забезпечити {goal} не можна: недостатньо навіть "
        f"найбільшого, № {LARGEST_PROFILE}."
    )
