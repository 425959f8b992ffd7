"""A form's cautions come as one text, in which each ends in a tag such as "[cover 550]"."""

import re

CAUTIONS = "cautions"
# The cautions that nobody has answered. A workbook without it has answered none.
OPEN_CAUTIONS = "open_cautions"
ANSWER_KEYS, ANSWER_REASONS = "answer_keys", "answer_reasons"

_TAG = re.compile(r"\[(?P<tag>(?P<key>\w+)(?: [^][]*)?)\](?: |$)")


def tags_in(cautions: str) -> dict[str, str]:
    """By their keys."""
    return {found["key"]: found["tag"] for found in _TAG.finditer(cautions)}


def one_by_one(cautions: str) -> list[str]:
    return _TAG.sub("[\\g<tag>]\n", cautions).splitlines()
