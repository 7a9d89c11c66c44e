"""What to tell a sender about each problem that the rules find in a log. Judges read the flags too."""

from portal.common.language import gettext_noop

SENTENCES: dict[str, str] = {
    # The log as a whole.
    "no_qsos": gettext_noop(
        "The log holds no contact that can be read, so there is nothing to score. Export it again with "
        "its contacts, and compare it with the sample log."
    ),
    "nothing_counts": gettext_noop(
        "As the log stands, not one of its contacts can count. The other messages say why."
    ),
    "file_name_differs": gettext_noop(
        "The file should be named after your callsign: %(expected)s. The log is read all the same; "
        "check that it is the file you meant."
    ),
    "contest_tag_missing": gettext_noop(
        "The header does not name the contest. Write %(expected)s in the CONTEST: line, or in TName= in EDI."
    ),
    "contest_tag_differs": gettext_noop(
        "The header names the contest “%(text)s”, not %(expected)s. That costs nothing, but check that "
        "this is the right log."
    ),
    "would_disqualify": gettext_noop(
        "As it stands, the log would be disqualified. %(reason)s Check that no contact was left out or "
        "mistyped."
    ),
    # The category.
    "declared_checklog": gettext_noop(
        "The log is marked as a check log: it confirms other stations' contacts and gets no place. To "
        "compete, write your category in place of CHECKLOG."
    ),
    "category_missing": gettext_noop(
        "The header does not state your category in full, so the log can only serve as a check log. "
        "Write one of these in the CATEGORY: line, or in PSect= in EDI: %(options)s."
    ),
    "no_category": gettext_noop(
        "This contest has no category like the one in the header, so the log serves as a check log. If "
        "the header is wrong, choose from: %(options)s."
    ),
    "too_many_operators": gettext_noop(
        "The log names more operators than any category allows (%(count)s against %(limit)s), so it "
        "serves as a check log. If one of them is a coach, add the word “тренер” to that line."
    ),
    # What the regulation demands.
    "location_missing": gettext_noop(
        "The regulation demands your subject of the Russian Federation. Add its two-letter code, such "
        "as LOCATION: SP."
    ),
    "location_unknown": gettext_noop(
        "“%(text)s” is not the code of a subject of the Russian Federation. Write its two letters from "
        "the RDA list, such as LOCATION: SP."
    ),
    "locator_missing": gettext_noop(
        "The regulation demands your locator. Write it like GRID-LOCATOR: MO06GT, or PWWLo=MO06GT in EDI."
    ),
    "names_missing": gettext_noop(
        "The regulation demands every operator's full name. Give each an OPERATORS: line; in EDI, fill "
        "in RName= or the logger's list of operators."
    ),
    "birth_dates_missing": gettext_noop(
        "The regulation demands every operator's full date of birth. Write it like OPERATORS: Иванов, "
        "Иван, Иванович, 17.03.1975, КМС, RA1ZZZ, 1."
    ),
    "birth_year_only": gettext_noop(
        "The regulation demands the full date of birth, and the log gives only the year, as some "
        "loggers do. Add the day and month, such as 17.03.1975."
    ),
    "ranks_missing": gettext_noop(
        "The regulation demands every operator's sport rank. Give it with the operator's details; “б/р” "
        "stands for none."
    ),
    "address_missing": gettext_noop(
        "The regulation demands your postal address, which is never published. Write it in ADDRESS:, or "
        "in RAdr1= in EDI."
    ),
    "equipment_missing": gettext_noop(
        "The regulation demands a description of your equipment. Write it in EQUIPMENT:, or in STXEq= "
        "and SAnte= in EDI."
    ),
    # Contacts.
    "local_time": gettext_noop(
        "The contact is outside the contest because the log seems to be kept in local time, "
        "UTC%(zone)s. Times must be in UTC: shift every time in the log by %(shift)s h."
    ),
    "wrong_date": gettext_noop(
        "The contact is dated %(date)s, but the contest runs from %(begins)s to %(ends)s UTC, so it "
        "cannot count. Correct the date, or check that this is the right log."
    ),
    "out_of_period": gettext_noop(
        "The time %(time)s is outside the contest, which runs from %(begins)s to %(ends)s UTC, so the "
        "contact cannot count. Correct the time if it is mistyped."
    ),
    "frequency_forbidden": gettext_noop(
        "The rules do not allow contacts on %(khz)s kHz, so this one cannot count. Correct the "
        "frequency if it is mistyped."
    ),
    "band_not_in_contest": gettext_noop(
        "%(band)s is not among this contest's bands (%(bands)s), so the contact cannot count. Correct "
        "the frequency or band if it is mistyped."
    ),
    "frequency_off_band": gettext_noop(
        "%(khz)s kHz lies outside this contest's bands (%(bands)s), so the contact cannot count. Check "
        "the frequency; write it in kHz."
    ),
    "wrong_mode": gettext_noop(
        "%(mode)s is not among this contest's modes (%(modes)s), so the contact cannot count. Correct "
        "the mode if it is mistyped."
    ),
    "outside_category": gettext_noop(
        "A %(mode)s contact does not count in the category %(category)s, though it still confirms your "
        "correspondent's. If you competed in both modes, change the category."
    ),
    "dupe": gettext_noop(
        "The contact with %(call)s repeats line %(earlier)s and counts only if that one is not "
        "confirmed. Leave it in the log: there is no penalty."
    ),
    "too_soon": gettext_noop(
        "%(call)s was worked less than %(minutes)s min before, in line %(earlier)s, so this "
        "contact counts only if that one is not confirmed. Check both times."
    ),
    "too_soon_after_any": gettext_noop(
        "%(call)s was worked less than %(minutes)s min before, in line %(earlier)s, so this "
        "contact cannot count. Check both times."
    ),
    "band_change_limit": gettext_noop(
        "From here on the log is past the limit of %(limit)s band changes, so its contacts cannot "
        "count. Check the frequencies above: one mistyped band makes two changes."
    ),
    "in_break": gettext_noop(
        "The time %(time)s falls in a break of the contest, so the contact cannot count. Correct "
        "the time if it is mistyped."
    ),
    "band_not_in_tour": gettext_noop(
        "%(band)s is not among the bands of this tour (%(bands)s), so the contact cannot count. "
        "Check the frequency and the time."
    ),
    "mode_not_in_tour": gettext_noop(
        "%(mode)s is not among the modes of this tour (%(modes)s), so the contact cannot count. "
        "Check the mode and the time."
    ),
    "frequency_of_other_mode": gettext_noop(
        "The rules do not allow %(mode)s on %(khz)s kHz, so the contact cannot count. Check the "
        "frequency and the mode."
    ),
    "band_outside_category": gettext_noop(
        "A contact on %(band)s does not count in the category %(category)s, though it still "
        "confirms your correspondent's. If you competed on several bands, change the category."
    ),
    "tour_outside_category": gettext_noop(
        "A contact of tour %(tour)s does not count in the category %(category)s, though it still "
        "confirms your correspondent's."
    ),
    "dupe_penalised": gettext_noop(
        "The contact with %(call)s repeats line %(earlier)s, and a repeat costs a penalty in this "
        "contest. Write X-QSO: in place of QSO: so as not to claim it."
    ),
    "hourly_band_changes": gettext_noop(
        "Here the log is past the limit of %(limit)s band changes in a clock hour, so the rest of "
        "that hour cannot count. Check the frequencies above: one mistyped band makes two "
        "changes."
    ),
    "band_time_limit": gettext_noop(
        "The station left its band less than %(limit)s min after its first contact there, so this "
        "contact cannot count. Check the frequencies and the times."
    ),
    "operating_time_limit": gettext_noop(
        "By this contact the allowed operating time of %(limit)s min is used up, so it cannot "
        "count. Leave it in the log: it confirms your correspondent's."
    ),
    "heard_again": gettext_noop(
        "No station whose exchange this line gives is new in this tour on this band, so it counts only "
        "if the earlier lines are not confirmed. Leave it in the log."
    ),
    "swl_limit": gettext_noop(
        "One of these calls has already stood in this tour as the side that does not score as often as "
        "is allowed (%(limit)s), so the line may not count. Leave it in the log."
    ),
    "own_call_differs": gettext_noop(
        "Your callsign is %(found)s in this line but %(call)s in the header. Other logs are searched "
        "for the header's, so make sure that it is the one you used on the air."
    ),
    "contact_with_self": gettext_noop(
        "The correspondent's callsign is your own, so the contact cannot be confirmed. Check it against "
        "your notes."
    ),
    # Flags.
    "subject_unknown": gettext_noop(
        "Neither the header nor the callsign tells the station's subject of the Russian Federation. "
        "Until it is given, the entry stands among the guests."
    ),
    "team_of_one": gettext_noop(
        "The category %(category)s is for several operators, but the log names fewer than two. The "
        "category holds; every operator should be listed."
    ),
    "single_with_several": gettext_noop(
        "The category %(category)s is for one operator, but the log names %(count)s. The category "
        "holds; a coach should be marked with the word “тренер”."
    ),
    "birth_year_missing": gettext_noop(
        "An operator's year of birth is missing, and the age group depends on it. The declared category "
        "holds until it is given."
    ),
    "age_class_differs": gettext_noop(
        "The declared age group does not match the year of birth. By the year, the entry stands in "
        "%(category)s; one of the two should be corrected."
    ),
    "mostly_outside_category": gettext_noop(
        "Nearly all of the log's contacts (%(count)s) lie outside its category, %(category)s, and "
        "do not count. The category may be stated wrongly."
    ),
    "too_young": gettext_noop(
        "By the year of birth, an operator is younger than %(limit)s, the lowest age in the regulation. "
        "If the year is right, the judges decide."
    ),
    "rank_too_low": gettext_noop(
        "An operator's rank, %(rank)s, is lower than the regulation demands. If the rank is right, "
        "the judges decide."
    ),
    "rank_not_stated": gettext_noop(
        "The log does not state every operator's sport rank, and the regulation admits only those with "
        "rank %(rank)s or higher. Without it, a prize is for the judges to decide."
    ),
    "name_not_in_full": gettext_noop(
        "The regulation asks for every operator's surname, name and patronymic, written in Russian. If "
        "the name is complete as it stands, the judges decide."
    ),
    "details_missing": gettext_noop(
        "The log lacks what the regulation demands: %(demands)s. It is scored; the judges may ask the "
        "sender, or make it a check log."
    ),
    "place_conflict": gettext_noop(
        "The log disagrees with itself on where the station is: %(clues)s. It is counted for %(subject)s, and its "
        "table or team depends on that. Correct what is wrong; otherwise the judges decide."
    ),
    "age_conflict": gettext_noop(
        "The age sent on the air is %(sent)s, but by the year of birth the oldest operator is "
        "%(by_year)s. The year holds. Correct what is wrong; otherwise the judges decide."
    ),
    "age_before_birthday": gettext_noop(
        "The age sent on the air is %(sent)s, but the regulation counts age by the year of birth alone, "
        "which gives %(by_year)s and another table or group."
    ),
    "birth_year_missing_age_sent": gettext_noop(
        "An operator's year of birth is missing, and the right to compete depends on it. The age sent on "
        "the air holds until it is given."
    ),
    "inexact_frequencies": gettext_noop(
        "Lines that give the band in place of the exact frequency: %(count)s. The regulation demands "
        "exact frequencies of those who contend for prizes."
    ),
    "away_without_suffix": gettext_noop(
        "The station's location, %(subject)s, is outside its callsign's federal district, and the call "
        "has no /digit, which the regulation demands. If LOCATION is right, the judges decide."
    ),
    "sideband_in_forbidden_segment": gettext_noop(
        "On %(khz)s kHz the sideband reaches into the forbidden segment. If "
        "the frequency is right, the judges decide."
    ),
    # Faults of a whole column, which cost every contact.
    "sent_field_absent": gettext_noop(
        "The exchange that you sent lacks a part in %(count)s lines: %(exchange_field)s. These contacts will "
        "agree with no other log. Add it and send the log again; RS(T) does not stand in for it."
    ),
    "received_field_absent": gettext_noop(
        "The exchange that you received lacks a part in %(count)s lines: %(exchange_field)s. These contacts "
        "will count as miscopied. Add it and send the log again; RS(T) does not stand in for it."
    ),
    "serials_do_not_rise": gettext_noop(
        "The serial numbers that you sent do not rise from contact to contact: %(text)s. If you sent others "
        "on the air, these contacts will be lost. Check that column."
    ),
    "received_serials_alike": gettext_noop(
        "Nearly every serial number that you received is %(text)s, so these contacts will count as miscopied."
        " Check that column."
    ),
    "exchanges_swapped": gettext_noop(
        "What you sent changes from line to line, and what you received looks like your own exchange. The "
        "two seem to have changed places, which would cost every contact. Write your own exchange first."
    ),
    "exchanges_alike": gettext_noop(
        "In nearly every line the received exchange is the same as the one that you sent, so these contacts "
        "will count as miscopied. Write what your correspondents sent."
    ),
    "date_past_midnight": gettext_noop(
        "The date is wrong here too: the local time has passed midnight and the date has not. In UTC the "
        "contest runs from %(begins)s to %(ends)s."
    ),
}
