"""Championship of Samara Oblast on HF phone, after the regulation of 2025."""

from contests import common
from contests.districts import MAIN, SerialAndSquare, two_tours
from judging.api import CROSS_CHECK_FAILURES, Category, Declared, Flag, Subjects, Text, Verdict, model, when

MEN = Category(
    "SO-SSB",
    Text("One operator, phone, men", "Один оператор, телефон, мужчины"),
    Declared("single", "PH", yl=False),
)
WOMEN = Category(
    "SO-SSB-YL",
    Text("One operator, phone, women", "Один оператор, телефон, женщины"),
    Declared("single", "PH", yl=True),
)


def _categories(*modes: str) -> tuple[model.Category, ...]:
    """[7.1]"""
    return (
        common.category_for(MEN, operators="single", mode=modes, sex="male"),
        common.category_for(WOMEN, operators="single", mode=modes, sex="female"),
    )


class Samara(SerialAndSquare):
    regulation = SerialAndSquare.regulation._replace(
        name="samara",
        title=Text(
            "Samara Oblast championship on HF phone",
            "Чемпионат Самарской области по радиосвязи на КВ (телефон)",
        ),
        summary=Text(
            "Two tours of phone on 160, 80 and 40 m, alongside the district's championship. Points by distance, "
            "a bonus for squares; one oblast's men and women are ranked.",
            "Два тура телефоном на 160, 80 и 40 м, одновременно с чемпионатом округа. Очки по расстоянию, "
            "бонус за квадраты; зачёт одной области среди мужчин и женщин.",
        ),
        champion=Text("Champion of Samara Oblast", "Чемпион Самарской области"),  # [11.1]
        disciplines=common.disciplines(common.HF_PHONE),
        periods=two_tours(2025, 4, 26),
        modes=("PHONE",),  # [6.2]
        repeats=model.Repeats(("tour", "band")),  # [6.6]
        points=(model.PointRow(points=4),),  # [9.1]
        categories=_categories("SSB", "MIXED", "none"),
        tables=(MAIN._replace(when=when(subject="SR")),),
        band_tables=True,  # [12.7]
        logs=model.Logs(late_days=10, contest_tags=("FO-CHAMP",), demands=("location",)),  # [13.3, 13.6]
        notes=(
            Text(
                "A woman's log is known by CATEGORY-OVERLAY: YL or by the patronymic; the sender can correct that.",
                "Женский зачёт определяется по строке CATEGORY-OVERLAY: YL или по отчеству; участник может это исправить.",
            ),
        ),
        clauses={
            **dict.fromkeys((*sorted(CROSS_CHECK_FAILURES), Verdict.NO_LOG), "13.8"),
            Verdict.OUT_OF_PERIOD: "6.3",
            Verdict.OUT_OF_BAND: "6.1, 6.3",
            Verdict.WRONG_MODE: "6.2",
            Verdict.DUPE: "6.6",
            "late": "13.6",
            "needs_details": "13.1",
            "sideband_in_forbidden_segment": "6.3",
            "eligibility": "4.1",
            "tie_break": "11.2",
            "no_category": "7.1",
            "too_many_operators": "7.1",
        },
    )

    home = Subjects(frozenset({"SR"}), common.HOME)
    accept_mixed_logs = Flag(
        True,
        Text(
            "A mixed-mode single operator's log is scored for its phone contacts",
            "Отчёт одного оператора в смеси принимается в зачёт по связям телефоном",
        ),
    )

    def define(self) -> model.Regulation:
        regulation = super().define()
        regulation = regulation._replace(
            tables=(MAIN._replace(when=when(subject=sorted(self.home))),)
        )  # [4.1]
        if not self.accept_mixed_logs:
            regulation = regulation._replace(categories=_categories("SSB", "none"))
        if self.home == Samara.home.default:
            return regulation
        home = common.subject_names(self.home)
        return regulation._replace(
            title=Text(
                f"Championship on HF phone: {home.en}", f"Чемпионат по радиосвязи на КВ (телефон): {home.ru}"
            ),
            champion=Text(f"Champion: {home.en}", f"Чемпион: {home.ru}"),
        )
