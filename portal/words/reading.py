"""What to tell a sender about each problem that the readers report: the cause, and how to mend it."""

from portal.common.language import gettext_noop

SENTENCES: dict[str, str] = {
    # Files that are refused.
    "empty_file": gettext_noop(
        "The file is empty. Export the log from your logging program again and send the new file."
    ),
    "not_a_log": gettext_noop(
        "This file is not a log: it has no QSO: lines and no EDI or ADIF records. Send a file in the ЕРМАК,"
        " Cabrillo, EDI or ADIF format."
    ),
    "adif_file": gettext_noop(
        "This ADIF file has no contacts, or is in the XML form (ADX). Export the contest's contacts as an "
        "ordinary ADIF file (.adi) and send that."
    ),
    "word_file": gettext_noop(
        "No log could be read from this Word document. A log's text in the ЕРМАК, Cabrillo or EDI format is"
        " read from .docx and .rtf files, but not from .doc or .odt. Save it so, or type the contacts on "
        "the contest's page."
    ),
    "excel_file": gettext_noop(
        "No log could be read from this Excel spreadsheet. A log's lines in the ЕРМАК, Cabrillo or EDI "
        "format are read from .xlsx files, but not from .xls or .ods. Save it so, or type the contacts on "
        "the contest's page."
    ),
    "pdf_file": gettext_noop(
        "This is a PDF document. Send the text file that your logging program exports, in the ЕРМАК, "
        "Cabrillo or EDI format, or type the contacts into the form on the contest's page."
    ),
    "image_file": gettext_noop(
        "This is a picture, and contacts cannot be read from it. Type them into the form on the contest's page."
    ),
    "web_page": gettext_noop(
        "This is a web page, not a log. Send a text file in the ЕРМАК, Cabrillo or EDI format."
    ),
    "binary_file": gettext_noop(
        "This is not a text file; it may be the logging program's own database. Export the log as ЕРМАК, "
        "Cabrillo or EDI and send that file."
    ),
    "file_too_large": gettext_noop(
        "The file is larger than the limit of %(limit)s MB. Send only the log of this contest."
    ),
    "too_many_lines": gettext_noop(
        "The file has more lines than the limit of %(limit)s. Send only the log of this contest."
    ),
    "line_too_long": gettext_noop(
        "A line is longer than the limit of %(limit)s characters. Put each contact on a line of its own."
    ),
    "too_many_faulty_lines": gettext_noop(
        "More lines cannot be read than the limit of %(limit)s. Check that this is the log of this contest,"
        " and compare it with the sample log."
    ),
    "too_irregular": gettext_noop(
        "Too many lines of this file are each written in a way of their own, so it was not read. Export the "
        "log from your logging program again, or write the lines as in the sample log."
    ),
    "upload_too_heavy": gettext_noop(
        "The files before this one were all that one upload may hold, so it was not read. Send it by itself."
    ),
    "too_many_logs": gettext_noop(
        "More logs are joined in this file than the limit of %(limit)s. Send them as separate files in a "
        "ZIP archive."
    ),
    "callsign_not_found": gettext_noop(
        "The log does not say whose it is. Add a line with your callsign: CALLSIGN: in ЕРМАК and Cabrillo, "
        "PCall= in EDI."
    ),
    "erased_file": gettext_noop(
        "This is what the portal kept of a log whose personal data was erased. Send the log itself."
    ),
    "outlook_file": gettext_noop(
        "This is a letter saved from Outlook (.msg), which cannot be opened here. Save the log that is "
        "attached to it and send that file."
    ),
    "letter_without_log": gettext_noop(
        "This is a saved letter, and it has no log, attached or in its text. Send the log itself."
    ),
    "document_too_large": gettext_noop(
        "The Word, Excel or mail file is too large to read here: at most %(limit)"
        "s MB unpacked, or some 15,000 contacts. Save the log as plain text."
    ),
    # ADIF.
    "adif_other_days": gettext_noop(
        "Records of other days than the contest's were left out: %(count)s. They are not judged and are "
        "never published."
    ),
    "adif_no_contest_days": gettext_noop(
        "All the records (%(count)s) are of other days, and were left out. The contest begins on %(date)s: "
        "check the dates in your logbook, and which days you exported."
    ),
    "adif_other_calls": gettext_noop(
        "Records made under another callsign of yours, outside the contest's hours, were left out: %(count)s."
    ),
    "adif_cut_short": gettext_noop(
        "The last record has no <EOR>: the file may be cut short. Check that all your contacts are here."
    ),
    "adif_band_differs": gettext_noop(
        "The frequency %(frequency)s is not on the band that the record names. The band, %(band)s, was taken."
    ),
    # Archives.
    "archive_solid": gettext_noop(
        "This is a solid RAR archive, which cannot be opened here. Send the log itself, or pack it as a ZIP."
    ),
    "archive_split": gettext_noop(
        "This is one volume of an archive that is split into several. Send the log itself, or pack it as "
        "one ZIP."
    ),
    "archive_empty": gettext_noop("The archive holds no files. Send the log itself."),
    "archive_broken": gettext_noop(
        "The archive is damaged or packed in a way that cannot be opened here. Send the log itself, or pack"
        " it again as a ZIP."
    ),
    "archive_encrypted": gettext_noop(
        "The archive has a password. Send the log itself, or an archive without a password."
    ),
    "archive_unsupported": gettext_noop(
        "Archives of this kind cannot be opened here. Send the log itself, or an ordinary ZIP archive."
    ),
    "archive_too_large": gettext_noop(
        "The archive is larger than the limit of %(limit)s MB. Pack only the logs."
    ),
    "archive_too_many_files": gettext_noop(
        "The archive holds more files than the limit of %(limit)s. Pack only the logs, or send several "
        "archives."
    ),
    "archive_unpacks_too_large": gettext_noop(
        "Unpacked, the archive is larger than the limit of %(limit)s MB. Pack only the logs."
    ),
    "archive_too_deep": gettext_noop(
        "Archives are nested deeper than the limit of %(limit)s levels. Put the logs straight into one "
        "archive."
    ),
    # The header.
    "call_from_lines": gettext_noop(
        "The header gives no valid callsign, so %(call)s was taken from the QSO lines. Write your callsign "
        "in the CALLSIGN: line."
    ),
    "call_from_responsible": gettext_noop(
        "PCall gives no valid callsign, so %(call)s was taken from RCall. Write the callsign that you used "
        "on the air in PCall."
    ),
    "call_from_file_name": gettext_noop(
        "The header gives no valid callsign, so %(call)s was taken from the file's name. Write your "
        "callsign in the CALLSIGN: or PCall= line."
    ),
    "call_repeated": gettext_noop(
        "The header gives different callsigns. The log is taken as that of %(call)s; remove the wrong line."
    ),
    "category_conflict": gettext_noop(
        "“%(text)s” contradicts another category line and was not used. Leave one category in the header."
    ),
    "locator_malformed": gettext_noop("“%(text)s” is not a locator. Write it like KO85 or KO85TS."),
    "own_locator_missing": gettext_noop(
        "PWWLo lacks your full locator, so no sent exchange can agree with your correspondents' logs. Write"
        " it like PWWLo=MO06GT."
    ),
    "band_assumed": gettext_noop(
        "PBand names no band, so the contest's only band was assumed. Write it like PBand=144 MHz."
    ),
    "band_unknown": gettext_noop("“%(text)s” is not an amateur band. Write it like PBand=144 MHz."),
    "records_fewer": gettext_noop(
        "The file announces more records than it holds: %(stated)s against %(found)s. Check that it was not"
        " cut short."
    ),
    "end_missing": gettext_noop(
        "The file stops here, without END-OF-LOG:, so it may have been cut short. If you made more contacts, "
        "send the whole log again."
    ),
    "name_damaged": gettext_noop(
        "The name in this line has lost its letters, as happens when a file is saved in the wrong encoding. "
        "Type it again and save the file as UTF-8, or correct it on your log's page."
    ),
    "part_repeated": gettext_noop(
        "The same contacts stand in the file again from this line on. They are counted once."
    ),
    "part_without_call": gettext_noop(
        "Another log begins here, but it has no callsign and was left out. Give it a header and send it as "
        "a separate file."
    ),
    # Records that cannot be read.
    "frequency_unreadable": gettext_noop(
        "“%(text)s” is not a frequency, so this contact cannot count. Write it in kHz, such as 3620."
    ),
    "frequency_missing": gettext_noop(
        "The line has no frequency, so this contact cannot count. Write it in kHz after QSO:, such as 3620."
    ),
    "band_missing": gettext_noop(
        "The header names no band, so this contact cannot count. Add a line such as PBand=144 MHz."
    ),
    "date_unreadable": gettext_noop(
        "“%(text)s” is not a date, so this contact cannot count. Write the year, month and day, such as "
        "%(day)s, or %(edi_day)s in EDI."
    ),
    "date_missing": gettext_noop(
        "The line has no date, so this contact cannot count. Write it before the time, such as %(day)s, "
        "or %(edi_day)s in EDI."
    ),
    "time_unreadable": gettext_noop(
        "“%(text)s” is not a time, so this contact cannot count. Write hours and minutes in UTC, such as "
        "1605."
    ),
    "time_missing": gettext_noop(
        "The line has no time, so this contact cannot count. Write hours and minutes in UTC after the date,"
        " such as 1605."
    ),
    "call_missing": gettext_noop(
        "The correspondent's callsign was not found in this line, so the contact cannot count. Compare the "
        "line with the sample log."
    ),
    # Records that are read, but may lose their points.
    "mode_unreadable": gettext_noop("The line names no known mode. Write CW or PH after the frequency."),
    "call_malformed": gettext_noop("%(call)s does not look like a callsign. Check it against your notes."),
    "sent_malformed": gettext_noop(
        "“%(text)s” does not fit the exchange that you should send, so it will agree with no other log. "
        "Compare the line with the sample log."
    ),
    "sent_incomplete": gettext_noop(
        "The exchange that you sent is missing or incomplete, so it will agree with no other log. Write all"
        " its parts."
    ),
    "received_malformed": gettext_noop(
        "“%(text)s” does not fit the exchange that you should receive, so it will count as miscopied. Check"
        " it against your notes."
    ),
    "received_incomplete": gettext_noop(
        "The exchange that you received is missing or incomplete, so it will count as miscopied. Write all "
        "its parts."
    ),
    "words_ignored": gettext_noop(
        "“%(text)s” is not part of this contest's exchange and was ignored. Check that the contact was read"
        " as you meant."
    ),
    "qso_tag_missing": gettext_noop(
        "The line does not begin with QSO: but was read as a contact. If it should not count, begin it with"
        " X-QSO:."
    ),
    "record_empty": gettext_noop("This record is empty and was skipped. Remove it, or fill in the contact."),
    "line_ignored": gettext_noop(
        "This line is not a contact and was skipped. If it should be one, write it like the lines around it."
    ),
}
