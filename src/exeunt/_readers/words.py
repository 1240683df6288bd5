"""Finding words in names, whatever their case, accents and punctuation."""

import re
import unicodedata

# With its umlaut spelled out, Tür is not the end of "furniture".
_SPELLED_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "æ": "ae", "ł": "l"})


def any_of(words: str) -> re.Pattern[str]:
    """Whole words, or their plurals, to be sought in `plain` text.

    A star stands for the rest of a compound. Hyphens join a phrase, written apart or together.
    """
    patterns = [r"\s*".join(plain(word).replace("*", r"\w*").split()) for word in words.split()]
    return re.compile(rf"\b(?:{'|'.join(patterns)})(?:s|es|n|en|er)?\b")


def plain(name: str) -> str:
    """The name in small letters without accents, with spaces for digits and punctuation."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold()
    letters = unicodedata.normalize("NFKD", spaced.translate(_SPELLED_OUT))
    return re.sub(r"[^\w*]|[\d_]", " ", "".join(c for c in letters if not unicodedata.combining(c)))
