"""Championship of a federal district on HF, after the North-Western regulation of 2026."""

from contests import common
from contests.districts import MAIN, SerialAndSquare
from judging.api import (
    CROSS_CHECK_FAILURES,
    DISTRICTS,
    Category,
    Choice,
    Declared,
    Prize,
    Text,
    Verdict,
    model,
    when,
)

SO_MIX_YL = Category(
    "SO-MIX-YL",
    Text("One operator, mixed, women", "Один оператор, смесь, женщины"),
    Declared("single", "MIXED", yl=True),
)
SINGLE = ("SO-SSB", "SO-CW", "SO-MIX", "SO-MIX-YL")


class FoChamp(SerialAndSquare):
    regulation = SerialAndSquare.regulation._replace(
        name="fo-champ",
        title=Text(
            "Federal district championship on HF", "Чемпионат федерального округа по радиосвязи на КВ"
        ),
        summary=Text(
            "Two tours of CW and phone on 160, 80 and 40 m. Points by mode and distance, a bonus for squares; "
            "the district's stations and its subjects' teams are ranked.",
            "Два тура телеграфом и телефоном на 160, 80 и 40 м. Очки по виду работы и расстоянию, бонус за квадраты; "
            "зачёт радиостанций округа и команд субъектов.",
        ),
        disciplines=common.disciplines(common.HF_PHONE, common.HF_CW, common.HF_MIXED),
        entrants=model.Entrants(
            max_operators=3, min_rank="3", flags=("exact_frequencies", "suffix_when_away", "whole_sideband")
        ),
        categories=(  # [7.1]
            common.category_for(common.SO_SSB, operators="single", mode="SSB"),
            common.category_for(common.SO_CW, operators="single", mode="CW"),
            common.category_for(common.SO_MIX, operators="single", mode="MIXED", overlay={"not": "YL"}),
            common.category_for(SO_MIX_YL, operators="single", mode="MIXED", overlay="YL"),
            common.category_for(common.MO_MIX, operators="multi"),
        ),
        tables=(MAIN._replace(when=when(federal_district="NW")),),
        teams=model.Teams(
            (model.Quota(3, SINGLE), model.Quota(2, ("MO-MIX",))), prize=Prize.DIPLOMA
        ),  # [7.2, 12.5]
        # [13.3, 13.5, 13.7]
        logs=model.Logs(late_days=5, contest_tags=("FO-CHAMP",), demands=("location", "birth_dates")),
        clauses={
            **dict.fromkeys((*sorted(CROSS_CHECK_FAILURES), Verdict.NO_LOG), "13.10"),
            Verdict.OUT_OF_PERIOD: "6.5",
            Verdict.OUT_OF_BAND: "6.1, 6.4",
            Verdict.WRONG_MODE: "6.2",
            Verdict.OUTSIDE_CATEGORY: "7.1",
            Verdict.DUPE: "6.6",
            "late": "13.7",
            "needs_details": "13.1",
            "rank_too_low": "4.1",
            "rank_not_stated": "4.1",
            "away_without_suffix": "4.5",
            "inexact_frequencies": "13.6",
            "sideband_in_forbidden_segment": "6.4",
            "eligibility": "4.1",
            "tie_break": "11.2",
            "no_category": "7.1",
            "too_many_operators": "7.1",
        },
    )

    district = Choice(
        "NW",
        Text("Federal district", "Федеральный округ"),
        {code: Text(district.name_en, district.name_ru) for code, district in DISTRICTS.items()},
    )

    def define(self) -> model.Regulation:
        district = DISTRICTS[self.district]
        regulation = super().define()
        return regulation._replace(
            title=Text(
                f"{district.name_en} championship on HF",
                f"Чемпионат {district.genitive_ru} по радиосвязи на КВ",
            ),
            champion=Text(f"Champion of the {district.name_en}", f"Чемпион {district.short_ru}"),  # [12.2]
            tables=(MAIN._replace(when=when(federal_district=self.district)),),  # [4.1]
        )
