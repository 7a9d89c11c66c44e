"""What the forms call each key of a regulation, in the order in which they ask. The common keys come first."""

from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from django_stubs_ext import StrOrPromise

from judging.rules import model


class Label(NamedTuple):
    text: StrOrPromise
    help: StrOrPromise = ""


class PartLabels(NamedTuple):
    common: dict[str, Label]
    # Folded away until one of them is used.
    rare: dict[str, Label] = {}
    # Of a part that comes in rows: one row's name, and the button that adds one.
    row: StrOrPromise = ""
    add: StrOrPromise = ""

    def of(self, key: str) -> Label:
        return self.common.get(key) or self.rare[key]


LABELS: dict[Any, PartLabels] = {
    model.Regulation: PartLabels(
        {
            "title": Label(pgettext_lazy("editor", "Title")),
            "document": Label(pgettext_lazy("editor", "In Russian the document is called")),
            "periods": Label(
                pgettext_lazy("editor", "Time on the air"),
                _(
                    "All times are UTC, which is Moscow time minus 3 hours. If there is a break, or the tours "
                    "differ, add a period for each part."
                ),
            ),
            "bands": Label(pgettext_lazy("editor", "Bands")),
            "modes": Label(pgettext_lazy("editor", "Modes")),
            "segments": Label(
                pgettext_lazy("editor", "Frequency segments"),
                _(
                    "Without them the whole band may be used. Once a band has an allowed segment for a mode, "
                    "that mode must keep to it."
                ),
            ),
            "exchange": Label(
                pgettext_lazy("editor", "Parts of the exchange"), _("In the order in which they are sent.")
            ),
            "repeats": Label(pgettext_lazy("editor", "Repeat contacts")),
            "points": Label(
                pgettext_lazy("editor", "Points for a contact"),
                _(
                    "The first row that fits a contact gives its points, so special cases go above the general "
                    "one. A contact that fits no row gives 0."
                ),
            ),
            "extra_points": Label(
                pgettext_lazy("editor", "Extra points for every contact"),
                _("For distance, for example. Every row that fits adds its points."),
            ),
            "bonuses": Label(
                pgettext_lazy("editor", "Bonuses"),
                _("Points that are given once for each new call, square or subject."),
            ),
            "multipliers": Label(
                pgettext_lazy("editor", "Multipliers"),
                _(
                    "The points are multiplied by the sum of all multipliers. Without rows there is no multiplier."
                ),
            ),
            "score": Label(
                pgettext_lazy("editor", "The final score"),
                _("(points + bonuses − penalties) × multipliers × factors + bonuses added after multiplying"),
            ),
            "checking": Label(pgettext_lazy("editor", "Cross-check")),
            "outcomes": Label(
                pgettext_lazy("editor", "Unconfirmed contacts and penalties"),
                _("Without rows, only a confirmed contact gives points, and nothing is penalised."),
            ),
            "disqualification": Label(pgettext_lazy("editor", "Removal from the standings")),
            "categories": Label(
                pgettext_lazy("editor", "Categories"),
                _("A log stands in the first category that fits it, and is a check log if none does."),
            ),
            "tables": Label(
                pgettext_lazy("editor", "Standings"),
                _(
                    "An entrant stands in the first that fits, and among the guests if none does. The first is "
                    "the official one."
                ),
            ),
            "teams": Label(pgettext_lazy("editor", "Teams of subjects")),
            "clubs": Label(pgettext_lazy("editor", "Clubs"), _("A club is known by the CLUB line of a log.")),
            "champion": Label(
                pgettext_lazy("editor", "The winner's title"),
                _(
                    "For example, Champion of Vologda Oblast. It is given where the awards for places include a "
                    "title."
                ),
            ),
            "awards": Label(
                pgettext_lazy("editor", "Further awards"),
                _("Beyond the awards for places, which are set with each of the standings."),
            ),
            "logs": Label(pgettext_lazy("editor", "Receiving logs")),
            "clauses": Label(
                pgettext_lazy("editor", "Clause numbers"),
                _("A check report cites them beside each lost contact. Blank ones are not cited."),
            ),
            "notes": Label(
                pgettext_lazy("editor", "Further text for entrants"),
                _("Shown with the rules. It does not affect judging."),
            ),
            "lists": Label(
                pgettext_lazy("editor", "Lists"),
                _(
                    "Club members or memorial stations, for example. Any condition can then ask whether a "
                    "station is on a list."
                ),
            ),
            "examples": Label(
                pgettext_lazy("editor", "Worked examples"),
                _(
                    "Each is worked out again whenever the rules change, and a different answer stops the "
                    "change from being saved."
                ),
            ),
        },
        {
            "disciplines": Label(pgettext_lazy("editor", "Sport disciplines"), _("For the protocol.")),
            "summary": Label(
                pgettext_lazy("editor", "Summary"),
                _("Two lines for a judge who chooses where to start a new contest."),
            ),
            "origin": Label(pgettext_lazy("editor", "What it is modelled on")),
            "name": Label(
                pgettext_lazy("editor", "Short name for programs"),
                _("Small Latin letters, digits and hyphens."),
            ),
            "band_edges": Label(pgettext_lazy("editor", "Band edges")),
            "point_factors": Label(
                pgettext_lazy("editor", "Factors for a contact's points"),
                _("By band, for example. Every row that fits multiplies the contact's points."),
            ),
            "positions": Label(
                pgettext_lazy("editor", "Positions taken for distance"),
                _(
                    "Where some stations are taken to be, whatever they send. The first row that fits decides."
                ),
            ),
            "limits": Label(
                pgettext_lazy("editor", "Limits on band changes and operating time"),
                _("Every row that fits an entrant applies."),
            ),
            "entrants": Label(pgettext_lazy("editor", "Demands on entrants")),
            "listeners": Label(
                pgettext_lazy("editor", "Listeners"), _("This matters only if a category is for listeners.")
            ),
            "band_tables": Label(pgettext_lazy("editor", "Also a table for each band")),
            "rankings": Label(
                pgettext_lazy("editor", "Further rankings"),
                _(
                    "Juniors or low power, for example. An entrant stands in every one that fits, as well as in "
                    "their category."
                ),
            ),
            "country_file": Label(pgettext_lazy("editor", "A newer country file (cty.dat)")),
            "r150_table": Label(pgettext_lazy("editor", "Your own table of Р-150-С territories")),
        },
    ),
    model.Period: PartLabels(
        {
            "start": Label(pgettext_lazy("editor", "First minute, UTC")),
            "end": Label(
                pgettext_lazy("editor", "Last minute, UTC"), _("For four hours from 16:00 it is 19:59.")
            ),
            "tours": Label(pgettext_lazy("editor", "Number of equal tours")),
            "modes": Label(
                pgettext_lazy("editor", "Modes in this period"), _("If none is ticked, all of the contest's.")
            ),
        },
        {
            "bands": Label(
                pgettext_lazy("editor", "Bands in this period"), _("If none is ticked, all of the contest's.")
            ),
        },
        row=pgettext_lazy("editor", "Period"),
        add=pgettext_lazy("editor", "Add a period"),
    ),
    model.Segment: PartLabels(
        {
            "low": Label(pgettext_lazy("editor", "From, kHz")),
            "high": Label(pgettext_lazy("editor", "To, kHz")),
            "modes": Label(
                pgettext_lazy("editor", "For these modes"), _("If none is ticked, all of the contest's.")
            ),
            "forbidden": Label(pgettext_lazy("editor", "The segment is forbidden")),
        },
        row=pgettext_lazy("editor", "Segment"),
        add=pgettext_lazy("editor", "Add a segment"),
    ),
    model.Alternative: PartLabels(
        {
            "type": Label(pgettext_lazy("editor", "What is sent")),
            "when": Label(pgettext_lazy("editor", "Who sends it")),
        },
        {
            "values": Label(pgettext_lazy("editor", "Allowed codes")),
            "name": Label(
                pgettext_lazy("editor", "Name for conditions"),
                _("Needed only to tell two parts of one kind apart. Small Latin letters."),
            ),
        },
        row=pgettext_lazy("editor", "Variant"),
        add=pgettext_lazy("editor", "Add a variant"),
    ),
    model.ExchangeField: PartLabels(
        {
            "type": Label(pgettext_lazy("editor", "What is sent")),
        },
        {
            "either": Label(
                pgettext_lazy("editor", "If different stations send different things"),
                _(
                    "Leave “What is sent” unchosen and add the variants. A station sends the first that fits it."
                ),
            ),
            "values": Label(pgettext_lazy("editor", "Allowed codes")),
            "per_band": Label(pgettext_lazy("editor", "The serial starts anew on each band")),
            "optional": Label(pgettext_lazy("editor", "It may be left out")),
            "low": Label(pgettext_lazy("editor", "A number is at least")),
            "high": Label(pgettext_lazy("editor", "A number is at most")),
            "title": Label(pgettext_lazy("editor", "What the regulation calls it")),
            "name": Label(
                pgettext_lazy("editor", "Name for conditions"),
                _("Needed only to tell two parts of one kind apart. Small Latin letters."),
            ),
        },
        row=pgettext_lazy("editor", "Part"),
        add=pgettext_lazy("editor", "Add a part of the exchange"),
    ),
    model.Repeats: PartLabels(
        {
            "per": Label(
                pgettext_lazy("editor", "A station may be worked again in another"),
                _("If none is ticked, a station may be worked once in the contest."),
            ),
            "pause_minutes": Label(
                pgettext_lazy("editor", "Least pause between contacts with one station, minutes")
            ),
            "pause_unless_between": Label(
                pgettext_lazy("editor", "No pause is needed after so many contacts with others")
            ),
        },
        {
            "pause_per": Label(pgettext_lazy("editor", "The pause applies only within one")),
            "pause_after": Label(pgettext_lazy("editor", "The pause is counted from")),
            "again_after_minutes": Label(
                pgettext_lazy("editor", "Any repeat is allowed after so many minutes")
            ),
            "unlimited": Label(pgettext_lazy("editor", "Repeats are not limited")),
        },
    ),
    model.Checking: PartLabels(
        {
            "tolerance": Label(pgettext_lazy("editor", "Allowed time difference, minutes")),
            "miscopy": Label(pgettext_lazy("editor", "A miscopied contact is lost by")),
            "compare_reports": Label(pgettext_lazy("editor", "RS(T) must agree")),
            "compare_modes": Label(pgettext_lazy("editor", "Modes must agree")),
        },
    ),
    model.Outcome: PartLabels(
        {
            "verdicts": Label(pgettext_lazy("editor", "For these contacts")),
            "share": Label(
                pgettext_lazy("editor", "Share of the points that they give"), _("1 for all, 0.5 for half.")
            ),
            "penalty": Label(pgettext_lazy("editor", "Penalty, in multiples of the contact's points")),
            "min_logs": Label(pgettext_lazy("editor", "Only if the call stands in at least so many logs")),
        },
        {
            "multipliers": Label(
                pgettext_lazy("editor", "They bring multipliers and bonuses"),
                _("Unless chosen: yes, if they give points."),
            ),
            "penalty_points": Label(pgettext_lazy("editor", "Penalty, in points")),
            "min_lines": Label(pgettext_lazy("editor", "Only if the call stands in at least so many lines")),
        },
        row=pgettext_lazy("editor", "Rule"),
        add=pgettext_lazy("editor", "Add a rule"),
    ),
    model.PointRow: PartLabels(
        {
            "when": Label(pgettext_lazy("editor", "For which contacts")),
            "points": Label(pgettext_lazy("editor", "Points")),
        },
        {
            "per_step": Label(pgettext_lazy("editor", "Points for each step of the distance")),
            "step_km": Label(pgettext_lazy("editor", "The step, km")),
            "rounding": Label(pgettext_lazy("editor", "Steps and logarithms are rounded")),
            "value": Label(pgettext_lazy("editor", "Add the value of")),
            "difference": Label(pgettext_lazy("editor", "Add the difference of"), _("The sign is dropped.")),
            "log_km": Label(pgettext_lazy("editor", "Add so many times the logarithm of the kilometres")),
            "table_by": Label(pgettext_lazy("editor", "A table's row and column are chosen by")),
            "table": Label(
                pgettext_lazy("editor", "Table of points"),
                _(
                    "Paste it from a spreadsheet. The first line holds the columns' heads, and each further "
                    "line begins with its own."
                ),
            ),
            "times": Label(pgettext_lazy("editor", "Multiply the value, difference or table by")),
            "title": Label(pgettext_lazy("editor", "Its name in the protocol")),
        },
        row=pgettext_lazy("editor", "Row"),
        add=pgettext_lazy("editor", "Add a row of points"),
    ),
    model.PointFactor: PartLabels(
        {
            "when": Label(pgettext_lazy("editor", "For which contacts")),
            "times": Label(pgettext_lazy("editor", "Multiply by")),
        },
        row=pgettext_lazy("editor", "Factor"),
        add=pgettext_lazy("editor", "Add a factor"),
    ),
    model.Multiplier: PartLabels(
        {
            "each": Label(pgettext_lazy("editor", "For each new")),
            "per": Label(
                pgettext_lazy("editor", "Counted anew for each"), _("If none is ticked, once in the contest.")
            ),
            "when": Label(pgettext_lazy("editor", "For which contacts")),
        },
        {
            "own": Label(pgettext_lazy("editor", "One's own counts too")),
            "needs_points": Label(pgettext_lazy("editor", "Only from a contact that gives points")),
            "weight": Label(pgettext_lazy("editor", "Each counts as so many")),
            "first": Label(pgettext_lazy("editor", "Take only so many first characters")),
            "last": Label(pgettext_lazy("editor", "Take only so many last characters")),
            "title": Label(pgettext_lazy("editor", "Its name in the protocol")),
        },
        row=pgettext_lazy("editor", "Multiplier"),
        add=pgettext_lazy("editor", "Add a multiplier"),
    ),
    model.Bonus: PartLabels(
        {
            "points": Label(pgettext_lazy("editor", "Points")),
            "each": Label(
                pgettext_lazy("editor", "For each new"),
                _("If nothing is chosen, the first contact that fits brings the bonus."),
            ),
            "per": Label(
                pgettext_lazy("editor", "Counted anew for each"), _("If none is ticked, once in the contest.")
            ),
            "when": Label(pgettext_lazy("editor", "For which contacts")),
        },
        {
            "own": Label(pgettext_lazy("editor", "One's own counts too")),
            "needs_points": Label(pgettext_lazy("editor", "Only from a contact that gives points")),
            "after_multiplying": Label(pgettext_lazy("editor", "Added after multiplying")),
            "first": Label(pgettext_lazy("editor", "Take only so many first characters")),
            "last": Label(pgettext_lazy("editor", "Take only so many last characters")),
            "title": Label(pgettext_lazy("editor", "Its name in the protocol")),
        },
        row=pgettext_lazy("editor", "Bonus"),
        add=pgettext_lazy("editor", "Add a bonus"),
    ),
    model.ScoreFactor: PartLabels(
        {
            "when": Label(pgettext_lazy("editor", "For whom")),
            "times": Label(pgettext_lazy("editor", "Multiply by")),
        },
        row=pgettext_lazy("editor", "Factor"),
        add=pgettext_lazy("editor", "Add a factor"),
    ),
    model.Score: PartLabels(
        {
            "tie_break": Label(pgettext_lazy("editor", "Between equal scores the higher place goes by")),
            "factors": Label(
                pgettext_lazy("editor", "Factors for the score"),
                _("By power, for example. Every row that fits multiplies the score."),
            ),
        },
        {
            "rounding": Label(pgettext_lazy("editor", "The score is rounded")),
            "contact_rounding": Label(pgettext_lazy("editor", "Each contact's points are rounded")),
        },
    ),
    model.Position: PartLabels(
        {
            "when": Label(pgettext_lazy("editor", "For whom")),
            "locator": Label(pgettext_lazy("editor", "Locator")),
            "prefer": Label(pgettext_lazy("editor", "But first take, in this order")),
        },
        row=pgettext_lazy("editor", "Row"),
        add=pgettext_lazy("editor", "Add a position"),
    ),
    model.Category: PartLabels(
        {
            "code": Label(pgettext_lazy("editor", "Code"), _("For example, SO-MIX.")),
            "title": Label(pgettext_lazy("editor", "Name")),
            "when": Label(pgettext_lazy("editor", "Who belongs in it")),
        },
        {
            "bands": Label(
                pgettext_lazy("editor", "Only these bands count"),
                _("If none is ticked: the one that the condition asks for, else all."),
            ),
            "modes": Label(
                pgettext_lazy("editor", "Only these modes count"),
                _("If none is ticked: the one that the condition asks for, else all."),
            ),
            "tours": Label(
                pgettext_lazy("editor", "Only these tours count"), _("Their numbers, with commas.")
            ),
        },
        row=pgettext_lazy("editor", "Category"),
        add=pgettext_lazy("editor", "Add a category"),
    ),
    model.Limit: PartLabels(
        {
            "when": Label(pgettext_lazy("editor", "For whom")),
            "band_changes": Label(pgettext_lazy("editor", "Band changes in the contest, at most")),
            "band_changes_per_hour": Label(pgettext_lazy("editor", "Band changes in a clock hour, at most")),
            "minutes_on_band": Label(pgettext_lazy("editor", "Minutes on a band, at least")),
        },
        {
            "multiplier_exception": Label(
                pgettext_lazy("editor", "Meanwhile a new multiplier on another band")
            ),
            "operating_minutes": Label(pgettext_lazy("editor", "Operating time, minutes at most")),
            "min_break_minutes": Label(pgettext_lazy("editor", "A break is at least so many minutes")),
            "per_transmitter": Label(pgettext_lazy("editor", "Each transmitter is counted apart")),
        },
        row=pgettext_lazy("editor", "Limit"),
        add=pgettext_lazy("editor", "Add a limit"),
    ),
    model.Table: PartLabels(
        {
            "title": Label(pgettext_lazy("editor", "Name")),
            "code": Label(pgettext_lazy("editor", "Code"), _("A short word in Latin letters, such as main.")),
            "when": Label(pgettext_lazy("editor", "Who stands in it")),
            "podium": Label(pgettext_lazy("editor", "Awards for places 1 to 3")),
            "others": Label(pgettext_lazy("editor", "Award for the others")),
            "min_for_podium": Label(pgettext_lazy("editor", "Entrants needed for those awards")),
        },
        {
            "min_for_places": Label(pgettext_lazy("editor", "Entrants needed for places")),
            "by_category": Label(pgettext_lazy("editor", "Places are given in each category")),
            "min_worked": Label(pgettext_lazy("editor", "Contacts needed to stand in it")),
            "worked": Label(pgettext_lazy("editor", "Which contacts count towards that")),
            "pool": Label(
                pgettext_lazy("editor", "Count entrants together with standings marked"),
                _("Give the same Latin word to standings whose entrants are counted together."),
            ),
        },
        row=pgettext_lazy("editor", "Table"),
        add=pgettext_lazy("editor", "Add standings"),
    ),
    model.Ranking: PartLabels(
        {
            "title": Label(pgettext_lazy("editor", "Name")),
            "code": Label(
                pgettext_lazy("editor", "Code"), _("A short word in Latin letters, such as juniors.")
            ),
            "when": Label(pgettext_lazy("editor", "Who stands in it")),
            "podium": Label(pgettext_lazy("editor", "Awards for places 1 to 3")),
        },
        {
            "min_for_podium": Label(pgettext_lazy("editor", "Entrants needed for those awards")),
            "min_for_places": Label(pgettext_lazy("editor", "Entrants needed for places")),
        },
        row=pgettext_lazy("editor", "Ranking"),
        add=pgettext_lazy("editor", "Add a ranking"),
    ),
    model.Quota: PartLabels(
        {
            "best": Label(pgettext_lazy("editor", "So many best scores"), _("If blank, all.")),
            "categories": Label(
                pgettext_lazy("editor", "From these categories"), _("If none is ticked, any.")
            ),
        },
        row=pgettext_lazy("editor", "Group"),
        add=pgettext_lazy("editor", "Add a group of results"),
    ),
    model.Teams: PartLabels(
        {
            "members": Label(pgettext_lazy("editor", "Whose scores add up")),
            "prize": Label(pgettext_lazy("editor", "Award")),
        },
        {
            "tables": Label(pgettext_lazy("editor", "From these standings"), _("If none is ticked, any.")),
            "min_members": Label(pgettext_lazy("editor", "Members needed")),
        },
    ),
    model.ExtraAward: PartLabels(
        {
            "prize": Label(pgettext_lazy("editor", "Award")),
            "when": Label(pgettext_lazy("editor", "For whom")),
            "best": Label(
                pgettext_lazy("editor", "For so many best in each of the standings"),
                _("If blank, for all who fit and have no other award."),
            ),
            "among": Label(
                pgettext_lazy("editor", "Words on the diploma"), _("For example, “among juniors”.")
            ),
        },
        {
            "unscored_too": Label(pgettext_lazy("editor", "Check logs and disqualified entrants too")),
        },
        row=pgettext_lazy("editor", "Award"),
        add=pgettext_lazy("editor", "Add an award"),
    ),
    model.Listeners: PartLabels(
        {
            "both_sides": Label(pgettext_lazy("editor", "Points for hearing both stations")),
            "one_side": Label(pgettext_lazy("editor", "Points for hearing one station")),
            "idle_per_tour": Label(
                pgettext_lazy("editor", "Times in a tour that one call may be the side that does not score")
            ),
        },
    ),
    model.Disqualification: PartLabels(
        {
            "lost_percent": Label(
                pgettext_lazy("editor", "If more contacts are lost than, per cent"),
                _("If left blank, there is no such limit."),
            ),
        },
        {
            "lost_verdicts": Label(
                pgettext_lazy("editor", "Which contacts count as lost"),
                _("If none is ticked, those that the partner's log does not bear out."),
            ),
            "serial_faults_percent": Label(
                pgettext_lazy("editor", "If more serials are skipped or repeated than, per cent")
            ),
        },
    ),
    model.Logs: PartLabels(
        {
            "days": Label(pgettext_lazy("editor", "Logs are taken for so many days after the last day")),
            "time": Label(pgettext_lazy("editor", "Until, UTC"), _("For example, 23:59.")),
            "deadline": Label(
                pgettext_lazy("editor", "Or until this exact minute, UTC"),
                _("If given, it holds in place of the number of days."),
            ),
            "late": Label(pgettext_lazy("editor", "A log sent after the deadline")),
            "late_days": Label(
                pgettext_lazy("editor", "Late logs are taken for so many more days"),
                _("If left blank, there is no such limit."),
            ),
            "protest_days": Label(pgettext_lazy("editor", "Days for protests")),
            "format": Label(pgettext_lazy("editor", "Format of logs")),
            "demands": Label(pgettext_lazy("editor", "A log must state")),
            "missing_details": Label(pgettext_lazy("editor", "A log that lacks any of that")),
        },
        {
            "closes": Label(
                pgettext_lazy("editor", "Last minute for late logs, UTC"),
                _("If given, it holds in place of the number of days."),
            ),
            "preliminary_results_end_intake": Label(
                pgettext_lazy("editor", "No log is taken after preliminary results")
            ),
            "contest_tags": Label(
                pgettext_lazy("editor", "The contest's name in a log's CONTEST line"),
                _("The first is the official one. Any other name gets a remark."),
            ),
        },
    ),
    model.Entrants: PartLabels(
        {
            "max_operators": Label(pgettext_lazy("editor", "Operators at one station, at most")),
            "min_age": Label(
                pgettext_lazy("editor", "Least age"), _("The judges are told; the result does not change.")
            ),
            "min_rank": Label(
                pgettext_lazy("editor", "Least sport rank"),
                _("The judges are told; the result does not change."),
            ),
            "flags": Label(pgettext_lazy("editor", "Also tell the judges of")),
        },
    ),
    model.Discipline: PartLabels(
        {
            "title": Label(pgettext_lazy("editor", "Name")),
            "code": Label(pgettext_lazy("editor", "Code in the register of sports")),
        },
        row=pgettext_lazy("editor", "Discipline"),
        add=pgettext_lazy("editor", "Add a discipline"),
    ),
    model.NamedList: PartLabels(
        {
            "name": Label(
                pgettext_lazy("editor", "Short name"), _("A word in small Latin letters, such as members.")
            ),
            "values": Label(pgettext_lazy("editor", "What is on it")),
        },
        row=pgettext_lazy("editor", "List"),
        add=pgettext_lazy("editor", "Add a list"),
    ),
    model.Example: PartLabels(
        {
            "my_call": Label(pgettext_lazy("editor", "Own call")),
            "sent": Label(pgettext_lazy("editor", "Exchange sent")),
            "their_call": Label(pgettext_lazy("editor", "The other station's call")),
            "received": Label(pgettext_lazy("editor", "Exchange received")),
            "band": Label(pgettext_lazy("editor", "Band")),
            "mode": Label(pgettext_lazy("editor", "Mode")),
            "points": Label(pgettext_lazy("editor", "Must give so many points")),
            "bonus": Label(pgettext_lazy("editor", "Must give so many bonus points")),
            "multipliers": Label(pgettext_lazy("editor", "Must give so many multipliers")),
        },
        {
            "penalty": Label(pgettext_lazy("editor", "Must cost so many points")),
            "tour": Label(pgettext_lazy("editor", "Tour")),
            "verdict": Label(pgettext_lazy("editor", "Result of the cross-check")),
            "my_subject": Label(pgettext_lazy("editor", "Own subject"), _("Unless chosen, by the call.")),
            "their_subject": Label(
                pgettext_lazy("editor", "The other station's subject"), _("Unless chosen, by the call.")
            ),
            "my_category": Label(pgettext_lazy("editor", "Own category")),
            "their_category": Label(pgettext_lazy("editor", "The other station's category")),
        },
        row=pgettext_lazy("editor", "Example"),
        add=pgettext_lazy("editor", "Add an example"),
    ),
}
