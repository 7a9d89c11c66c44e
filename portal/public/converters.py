class CallConverter:
    """`<call:call>` in a route: a callsign in either case, its `/` written `_`."""

    regex = "[A-Za-z0-9_-]+"

    def to_python(self, value: str) -> str:
        return value.upper().replace("_", "/")

    def to_url(self, value: str) -> str:
        return value.replace("/", "_")
