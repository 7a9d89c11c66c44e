"""Find rules: one of our modules or templates, an installed package's module, or a file."""

import sys
from importlib import import_module
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType

from judging.core.problems import Problem, error
from judging.readers import decode
from judging.rules import Rules, definition
from judging.rules.attributes import BLANK

ENTRY_POINTS = "wsem.rules"
MAX_BYTES_PER_CHAR = 4
BUILT_IN = ("fo-champ", "samara", "st-petersburg", "ural-time", "youth-zonal")
TEMPLATES = (
    *("mini-test", "regional-cup", "cup-of-russia", "vhf-field-day", "russian-dx"),
    *("raem", "ural-cup", "old-new-year", "cq-ww", "cq-wpx"),
)
NEEDED = (
    "name",
    "title",
    "regular_start",
    "tour_minutes",
    "logs_until",
    "bands",
    "emissions",
    "exchange",
    "repeat_slot",
    "categories",
)


class UnknownRules(LookupError):
    def __init__(self, problem: Problem) -> None:
        super().__init__(problem.code, *problem.params.values())
        self.problem = problem


def names() -> list[str]:
    """Of the modules. TEMPLATES names the templates."""
    return [*BUILT_IN, *sorted(_installed().keys() - set(BUILT_IN))]


def template_text(name: str) -> str:
    """The definition of one of TEMPLATES, with its comments."""
    return (Path(__file__).parent / "templates" / f"{name}.toml").read_text(encoding="utf-8")


def is_template(name: str) -> bool:
    """An installed module keeps its name, even if a template has come to have the same."""
    return name in TEMPLATES and name not in _installed()


def by_name(name: str) -> type[Rules]:
    if name in BUILT_IN:
        return _rules_in(import_module(f"contests.{name.replace('-', '_')}"), name)
    if is_template(name):
        return definition.class_from(template_text(name))
    if name not in (installed := _installed()):
        raise UnknownRules(error("rules_unknown", name=name, options=", ".join([*names(), *TEMPLATES])))
    module, _, attribute = installed[name].partition(":")
    return _rules_in(import_module(module.strip()), name, attribute.strip())


def by_name_or_path(name: str) -> type[Rules]:
    """Runs the file, so only the command line may ask for a path."""
    path = Path(name)
    if is_definition_path(name):
        return definition.class_from(definition_at(path))
    spec = spec_from_file_location(f"wsem_rules_{path.stem}", path) if path.is_file() else None
    if name in BUILT_IN or spec is None or spec.loader is None:
        return by_name(name)
    module = sys.modules[spec.name] = module_from_spec(spec)
    try:
        spec.loader.exec_module(module)
    except Exception as fault:
        raise UnknownRules(
            error("rules_broken", name=name, cause=f"{type(fault).__name__}: {fault}")
        ) from fault
    return _rules_in(module, name)


def is_definition_path(name: str) -> bool:
    return name.lower().endswith(".toml")


def definition_at(path: Path) -> str:
    """The file's text, in whatever encoding an editor saved it."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES_PER_CHAR * definition.MAX_CHARS + 1)
    except OSError as fault:
        raise UnknownRules(error("rules_unopened", name=str(path), cause=fault.strerror or "")) from None
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return decode(data)


def _installed() -> dict[str, str]:
    # Slow to import, and most runs name one of ours.
    from importlib.metadata import entry_points

    return {point.name: point.value for point in entry_points(group=ENTRY_POINTS)}


def _rules_in(module: ModuleType, name: str, attribute: str = "") -> type[Rules]:
    found = [
        value
        for key, value in vars(module).items()
        if isinstance(value, type)
        and issubclass(value, Rules)
        and (key == attribute if attribute else value.__module__ == module.__name__)
    ]
    if not found:
        raise UnknownRules(error("rules_absent", name=name))
    if name not in BUILT_IN:
        _check(found[-1], name)
    return found[-1]


def _check(module: type[Rules], name: str) -> None:
    if module.regulation is not BLANK:
        definition.from_data(definition.to_data(module.regulation))
    missing = [part for part in NEEDED if not hasattr(module, part)]
    if module.regulation is BLANK and module.points is Rules.points:
        missing.append("points")
    # Tables may depend on the settings, so only an instance shows whether there are any.
    if missing := missing or ([] if getattr(module(), "tables", None) else ["tables"]):
        raise UnknownRules(error("rules_incomplete", name=name, missing=", ".join(missing)))
