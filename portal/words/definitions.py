"""What is wrong with a definition, as sentences."""

from portal.common.language import gettext_noop

FAULTS = {
    "too_large": gettext_noop("The definition is longer than the limit of %(limit)s characters."),
    "syntax": gettext_noop(
        "Line %(row)s of the definition is not valid TOML: “%(text)s” (%(cause)s). "
        "Text needs straight quotes, and every bracket must be closed."
    ),
    "given_twice": gettext_noop(
        "Line %(row)s of the definition gives a key or a section a second time: “%(text)s”. "
        "Each row of a list begins with double brackets, such as [[points]]."
    ),
    "has_code": gettext_noop(
        "The rule module %(name)s cannot be written as a definition, since it has Python code for: %(parts)s."
    ),
    "key_typo": gettext_noop("%(place)s: there is no key “%(value)s”. Did you mean “%(likely)s”?"),
    "key_unknown": gettext_noop("%(place)s: there is no key “%(value)s”. The keys here are: %(options)s."),
    "key_misplaced": gettext_noop(
        "%(place)s: the key “%(value)s” belongs at the top of the definition, before the first section in brackets."
    ),
    "multiplier_points": gettext_noop(
        "%(place)s: a multiplier gives no points. For points, make this row one of `bonuses`; "
        "to count a multiplier more than once, give it a `weight`."
    ),
    "key_missing": gettext_noop("%(place)s: this must be given."),
    "key_needs": gettext_noop("%(place)s: this has no effect without %(needed)s."),
    "key_useless": gettext_noop("%(place)s: this cannot be set here."),
    "keys_exclusive": gettext_noop("%(place)s: give %(one)s or %(other)s, not both."),
    "code_typo": gettext_noop("%(place)s: “%(value)s” is unknown. Did you mean “%(likely)s”?"),
    "code_unknown": gettext_noop("%(place)s: “%(value)s” is unknown. Choose from: %(options)s."),
    "not_in_contest": gettext_noop("%(place)s: the contest has no %(value)s. It has: %(options)s."),
    "not_in_tour": gettext_noop("%(place)s: this tour has no %(value)s. It has: %(options)s."),
    "not_part": gettext_noop("%(place)s: a section with keys is needed, not “%(value)s”."),
    "not_text": gettext_noop("%(place)s: text in quotes is needed, not “%(value)s”."),
    "not_flag": gettext_noop("%(place)s: true or false is needed, without quotes, not “%(value)s”."),
    "not_whole": gettext_noop("%(place)s: a whole number is needed, without quotes, not “%(value)s”."),
    "not_number": gettext_noop(
        "%(place)s: a number such as 2 or 1.5 is needed, without quotes, not “%(value)s”."
    ),
    "not_moment": gettext_noop(
        "%(place)s: a date and time in UTC is needed, such as 2026-04-25 16:00, not “%(value)s”."
    ),
    "not_time": gettext_noop("%(place)s: a time of day is needed, such as 23:59, not “%(value)s”."),
    "not_slug": gettext_noop(
        "%(place)s: up to 50 small Latin letters, digits and hyphens are needed, not “%(value)s”."
    ),
    "not_name": gettext_noop(
        "%(place)s: one word of small Latin letters and digits is needed, not “%(value)s”."
    ),
    "not_code": gettext_noop(
        "%(place)s: up to 30 letters, digits and hyphens are needed, such as SO-CW, not “%(value)s”."
    ),
    "not_call": gettext_noop("%(place)s: a callsign is needed, not “%(value)s”."),
    "not_locator": gettext_noop("%(place)s: a locator is needed, such as KO59, not “%(value)s”."),
    "not_condition": gettext_noop(
        '%(place)s: a condition is needed, such as { band = "80m" }, not “%(value)s”.'
    ),
    "not_test": gettext_noop(
        "%(place)s: a test in braces has `from` and `to`, or `list`, or `not`; this one has “%(value)s”."
    ),
    "not_numeric": gettext_noop("%(place)s: this is not a number, so it has no range."),
    "not_two": gettext_noop("%(place)s: exactly two are needed."),
    "empty": gettext_noop("%(place)s: this cannot be empty."),
    "too_long": gettext_noop("%(place)s: the text is longer than the limit of %(limit)s characters."),
    "too_many": gettext_noop("%(place)s: there are more than the limit of %(limit)s."),
    "too_many_days": gettext_noop("%(place)s: the contest is longer than the limit of %(limit)s days."),
    "out_of_range": gettext_noop("%(place)s: %(value)s is not between %(low)s and %(high)s."),
    "range_reversed": gettext_noop("%(place)s: the lower end, %(low)s, is above the upper one, %(high)s."),
    "repeated": gettext_noop("%(place)s: “%(value)s” is already taken. Each needs a name of its own."),
    "ends_before_start": gettext_noop("%(place)s: the period ends before it starts."),
    "uneven_tours": gettext_noop(
        "%(place)s: %(minutes)s minutes cannot be cut into %(tours)s equal tours. "
        "The end is the last minute: 16:59, not 17:00."
    ),
    "periods_overlap": gettext_noop(
        "%(place)s: this period overlaps period %(other)s. A period includes the minute of its end."
    ),
    "periods_out_of_order": gettext_noop(
        "%(place)s: this period is earlier than period %(other)s. List them in the order of time."
    ),
    "segment_off_band": gettext_noop(
        "%(place)s: %(low)s–%(high)s kHz does not lie within one of the contest's bands. "
        "For the edges of other IARU regions, set band_edges."
    ),
    "bad_alternatives": gettext_noop(
        "%(place)s: at least two alternatives are needed, and none can be the report."
    ),
    "bad_field": gettext_noop(
        "%(place)s: a code is one word of at most 12 characters, and a range runs from its lower end up."
    ),
    "bad_table": gettext_noop(
        "%(place)s: line %(row)s of the table is wrong. The first line holds the columns' heads; each further "
        "line holds its own head and a number for each column. No head may stand twice."
    ),
    "bad_file": gettext_noop("%(place)s: the file cannot be used: %(cause)s."),
    "bad_exchange": gettext_noop(
        "%(place)s: “%(value)s” is not this contest's exchange, which is like %(example)s."
    ),
    "fact_too_early": gettext_noop("%(place)s: this is not yet known here, so it cannot be tested."),
    "no_other_station": gettext_noop(
        "%(place)s: “%(value)s” compares the two stations of a contact, and there is nothing to compare here."
    ),
    "cannot_count": gettext_noop(
        "%(place)s: a line that is %(value)s can cost a penalty, but can give nothing."
    ),
    "deadline_before_end": gettext_noop("%(place)s: the deadline for logs is before the end of the contest."),
    "closes_before_deadline": gettext_noop("%(place)s: this is before the deadline for logs."),
    "unreachable": gettext_noop(
        "%(place)s: this row can never be reached. The first row that fits wins, and earlier rows (%(other)s) "
        "take all that it would. Move it up or remove it."
    ),
    "prize_twice": gettext_noop(
        "%(place)s: each of places 1 to 3 gets all of these prizes, so name each prize once."
    ),
    "russia": gettext_noop(
        "%(place)s: Russia is several countries in this list: European Russia, Asiatic Russia, Kaliningrad "
        "and others. For any Russian station, test `russian` (`their_russian`, `my_russian`)."
    ),
    "distance_gap": gettext_noop(
        "%(place)s: distances have fractions, so those between %(low)s and %(high)s km would miss both ranges. "
        "Begin this one at %(low)s: the earlier row still takes exactly %(low)s."
    ),
    "no_positions": gettext_noop(
        "%(place)s: this needs the stations' locators, and nothing asks for them. "
        "Put a square or a locator in the exchange, or demand a locator in the log's header."
    ),
    "contradiction": gettext_noop(
        "%(place)s: no station is in all of these places at once, so the condition never holds. "
        "For “one or the other”, give each an alternative of its own."
    ),
    "row_twice": gettext_noop(
        "%(place)s: this row says the same as row %(other)s, and both would count. Change or remove it."
    ),
    "no_such_mode": gettext_noop(
        "%(place)s: this category is for a mode that the contest lacks, so none of its contacts would count. "
        "The contest has: %(options)s."
    ),
    "example_fails": gettext_noop(
        "%(place)s: the example expects %(expected)s, but the rules give %(found)s."
    ),
}
SENTENCES = {f"definition_{code}": sentence for code, sentence in FAULTS.items()}
