"""A callsign in Morse code, as a diploma's ornament."""

SIGNS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/-"
SOUNDS = """
    .- -... -.-. -.. . ..-. --. .... .. .--- -.- .-.. -- -. --- .--. --.- .-. ... - ..- ...- .-- -..- -.-- --..
    ----- .---- ..--- ...-- ....- ..... -.... --... ---.. ----. -..-. -....-
"""
CODES = dict(zip(SIGNS, SOUNDS.split(), strict=True))


def morse(call: str) -> str:
    return " ".join(CODES[sign] for sign in call if sign in CODES)
