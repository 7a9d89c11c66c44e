"""Declarations that several Russian regulations share."""

from collections.abc import Iterable

from judging.api import SUBJECTS, Category, Declared, Discipline, Station, Text, model, when

HF_PHONE = Discipline("1450061811Я", Text("HF, phone", "радиосвязь на КВ - телефон"))
HF_CW = Discipline("1450071811Я", Text("HF, CW", "радиосвязь на КВ - телеграф"))
HF_MIXED = Discipline("1450121811Я", Text("HF, mixed", "радиосвязь на КВ - смесь"))
VHF = Discipline("1450081811Я", Text("VHF", "радиосвязь на УКВ"))

SO_SSB = Category("SO-SSB", Text("One operator, phone", "Один оператор, телефон"), Declared("single", "PH"))
SO_CW = Category("SO-CW", Text("One operator, CW", "Один оператор, телеграф"), Declared("single", "CW"))
SO_MIX = Category(
    "SO-MIX", Text("One operator, mixed", "Один оператор, смесь"), Declared("single", "MIXED", yl=False)
)
MO_MIX = Category(
    "MO-MIX",
    Text("Two or three operators, mixed", "Два или три оператора, смесь"),
    Declared("multi", "MIXED"),
)

MAIN = Text("Main standings", "Основной зачёт")
HOME = Text("Subjects of the main standings", "Субъекты РФ основного зачёта")


def by_operators_and_mode(station: Station) -> str | None:
    if station.declared.operators == "multi":
        return MO_MIX.code
    if station.declared.operators == "single":
        return {"PH": SO_SSB.code, "CW": SO_CW.code, "MIXED": SO_MIX.code}.get(station.declared.mode)
    return None


def category_for(category: Category, /, **tests: object) -> model.Category:
    return model.Category(category.code, category.title, when(**tests))


def disciplines(*entries: Discipline) -> tuple[model.Discipline, ...]:
    return tuple(model.Discipline(*entry) for entry in entries)


def subject_names(codes: Iterable[str]) -> Text:
    subjects = [SUBJECTS[code] for code in sorted(codes)]
    return Text(", ".join(s.name_en for s in subjects), ", ".join(s.name_ru for s in subjects))
