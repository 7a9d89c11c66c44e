"""Play an invented contest under any of the five regulations."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from random import Random

from judging.core.bands import BANDS, MODE_OF, Emission
from judging.core.exchange import Exchange
from judging.core.log import Header, Log, Qso
from judging.rules import Rules

# kHz above the band's lower edge.
SEGMENTS = {Emission.CW: (20, 35), Emission.SSB: (110, 150)}


def play(rules: Rules, stations: Sequence[Header], contacts: int, random: Random) -> list[Log]:
    """Faultless logs: every one of about `contacts` contacts is confirmed and scores."""
    qsos: dict[str, list[Qso]] = {station.call: [] for station in stations}
    for time, band, emission, one, other in _contacts(rules, stations, contacts, random):
        khz = BANDS[band][0] + random.randint(*SEGMENTS[emission])
        sent = {s.call: _exchange(s, len(qsos[s.call]) + 1, emission, rules) for s in (one, other)}
        for own, call in ((one.call, other.call), (other.call, one.call)):
            line = len(qsos[own]) + 1
            qsos[own].append(
                Qso(line, time, khz, band, emission, MODE_OF[emission], own, sent[own], call, sent[call])
            )
    return [Log(f"{station.call}.LOG", station, qsos[station.call]) for station in stations]


def _contacts(
    rules: Rules, stations: Sequence[Header], contacts: int, random: Random
) -> Iterator[tuple[int, str, Emission, Header, Header]]:
    # Some are on the air far more than others.
    activity = [random.uniform(1, 4) for _ in stations]
    taken: set[object] = set()
    last_worked: dict[object, int] = {}
    for time in sorted(random.randint(rules.first_minute, rules.last_minute) for _ in range(contacts)):
        one, other = random.choices(stations, activity, k=2)
        # All change band together, which keeps teams within any limit on band changes.
        band = rules.bands[(time - rules.first_minute) // 15 % len(rules.bands)]
        emissions = [e for e in SEGMENTS if e in rules.emissions and _may_use(one, e) and _may_use(other, e)]
        if one is other or not emissions:
            continue
        emission, pair = random.choice(emissions), frozenset((one.call, other.call))
        parts = {"tour": rules.tour_of(time), "band": band, "mode": emission}
        slot = (pair, *(parts[part] for part in rules.repeat_slot or parts))
        if (
            slot not in taken
            and time - last_worked.get(pair, 0) > rules.tolerance + rules.minutes_between_repeats
        ):
            taken.add(slot)
            last_worked[pair] = time
            yield time, band, emission, one, other


def _may_use(station: Header, emission: Emission) -> bool:
    return station.declared.mode in ("", "MIXED", MODE_OF[emission])


def _exchange(station: Header, serial: int, emission: Emission, rules: Rules) -> Exchange:
    sends_district = station.location in getattr(rules, "district_senders", ())
    values: Exchange = {
        "report": "599" if emission is Emission.CW else "59",
        "serial": serial,
        "age": rules.start.year - min(person.birth_year or 0 for person in station.operators),
        "square": station.locator[:4],
        "locator": station.locator,
        "region": f"{station.location}{ord(station.call[-1]) % 20 + 1:02}"
        if sends_district
        else station.locator,
    }
    return {field.name: values[field.name] for field in rules.exchange}


def with_slips(log: Log, share: float, random: Random) -> Log:
    """The log with everyday slips in that share of its lines."""
    return replace(log, qsos=[_slip(qso, random) if random.random() < share else qso for qso in log.qsos])


def _slip(qso: Qso, random: Random) -> Qso:
    match random.choice(("call", "exchange", "exchange", "time")):
        case "call":
            return replace(qso, call=qso.call[:-1] + ("X" if qso.call[-1] != "X" else "Y"))
        case "time":
            return replace(qso, time=qso.time + random.choice((-1, 1)) * random.randint(4, 25))
    name = "serial" if "serial" in qso.received else "region"
    value = qso.received[name]
    miscopied = value + 1 if isinstance(value, int) else value[:-1] + str((int(value[-1]) + 1) % 10)
    return replace(qso, received={**qso.received, name: miscopied})


def listen(listener: Header, logs: Sequence[Log], lines: int, random: Random) -> Log:
    """A listener's log of some of the others' contacts."""
    heard = random.sample([qso for log in logs for qso in log.qsos if qso.own_call < qso.call], lines)
    numbers = count(1)
    qsos = [replace(qso, line=next(numbers)) for qso in sorted(heard, key=lambda qso: qso.time)]
    return Log(f"{listener.call}.LOG", listener, qsos)
