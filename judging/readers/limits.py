"""Every limit on what is read. All are far above real use, and each refusal names its limit."""

MEGABYTE = 1024 * 1024

MAX_FILE_BYTES = 10 * MEGABYTE
MAX_LINES = 100_000
MAX_LINE_CHARS = 10_000
# Lines that cannot be read as contacts: each costs a message.
MAX_FAULTY_LINES = 5_000
# Of the search for a line's fields, as work.py counts it. A line unlike all before it takes some ten steps.
MAX_STEPS = 20_000
MAX_LOGS_IN_FILE = 500

MAX_ARCHIVE_BYTES = 50 * MEGABYTE
# These two count everything inside one archive, nested archives included.
MAX_ARCHIVE_MEMBERS = 5_000
MAX_UNPACKED_BYTES = 200 * MEGABYTE
MAX_ARCHIVE_DEPTH = 3
# Word and Excel files in one upload, unpacked.
MAX_DOCUMENT_BYTES = 20 * MEGABYTE
# Their tags, and the lines of saved letters: each takes about two microseconds. A sheet's contact has some 50.
MAX_DOCUMENT_TAGS = 1_000_000
MAX_LETTER_PARTS = 2_000

# Past these, text is cut short; nothing is refused.
MAX_CALL_CHARS = 20
MAX_FIELD_CHARS = 500
MAX_NAME_CHARS = 200
MAX_PEOPLE = 50
MAX_WORDS_IN_RECORD = 24
MAX_RECORD_CHARS = 200
MAX_QUOTED_CHARS = 20
