"""Text from file names and scripts, made fit for a terminal."""


def printable(text: str) -> str:
    """Escapes what could pass for a line of its own, steer the terminal, or not be encoded."""
    return "".join(map(_escape, text))


def _escape(character: str) -> str:
    if character.isprintable():
        return character
    if "\udc80" <= character <= "\udcff":
        # Python's stand-in for a byte that is not UTF-8.
        return f"\\x{ord(character) & 0xFF:02x}"
    return character.encode("unicode_escape").decode()
