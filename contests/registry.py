"""Find a rule module: one of ours, an installed package's, or a file."""

import sys
from importlib import import_module
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType

from judging.core.problems import Problem, error
from judging.rules import Rules

ENTRY_POINTS = "wsem.rules"
BUILT_IN = ("fo-champ", "samara", "st-petersburg", "ural-time", "youth-zonal")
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
    return [*BUILT_IN, *sorted(_installed().keys() - set(BUILT_IN))]


def by_name(name: str) -> type[Rules]:
    if name in BUILT_IN:
        return _rules_in(import_module(f"contests.{name.replace('-', '_')}"), name)
    if name not in (installed := _installed()):
        raise UnknownRules(error("rules_unknown", name=name, options=", ".join(names())))
    module, _, attribute = installed[name].partition(":")
    return _rules_in(import_module(module.strip()), name, attribute.strip())


def by_name_or_path(name: str) -> type[Rules]:
    """Runs the file, so only the command line may ask for a path."""
    path = Path(name)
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
    missing = [part for part in NEEDED if not hasattr(found[-1], part)]
    # Tables may depend on the settings, so only an instance shows whether there are any.
    if missing := missing or ([] if getattr(found[-1](), "tables", None) else ["tables"]):
        raise UnknownRules(error("rules_incomplete", name=name, missing=", ".join(missing)))
    return found[-1]
