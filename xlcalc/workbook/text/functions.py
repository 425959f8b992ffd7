"""The kinds of Excel's functions that more than one step must tell apart."""

from xlcalc.workbook.text.tokens import Call, Node

GIVE_REFERENCES = frozenset({"INDEX", "INDIRECT", "OFFSET", "XLOOKUP"})
# These hand on one of their arguments as it is, a reference too.
CHOICES = frozenset({"CHOOSE", "IF"})
# "" is a pair of plain brackets.
CELL_BY_CELL = frozenset(
    {
        *("", "ABS", "EXP", "INT", "ISBLANK", "ISERR", "ISERROR", "ISNA", "ISNUMBER", "ISTEXT"),
        *("LEFT", "LEN", "LN", "MOD", "NOT", "RIGHT", "ROUND", "SQRT", "TRIM", "VALUE", "YEAR"),
    }
)
# The places of the criteria among the arguments.
CRITERIA = {
    **dict.fromkeys(("COUNTIF", "SUMIF", "AVERAGEIF"), slice(1, 2)),
    **dict.fromkeys(("SUMIFS", "AVERAGEIFS", "MAXIFS", "MINIFS"), slice(2, None, 2)),
    "COUNTIFS": slice(1, None, 2),
}


def has_range(nodes: list[Node]) -> bool:
    """Whether they work through a range cell by cell, where an array is allowed."""
    return any(
        node.name in CELL_BY_CELL and any(map(has_range, node.arguments))
        if isinstance(node, Call)
        else node.kind == "area" and ":" in node.text
        for node in nodes
    )


def has_array(nodes: list[Node]) -> bool:
    """Whether they surely give an array, where one is allowed."""
    return has_range(nodes) or any(
        node.name in ("ROW", "COLUMN") and has_range(node.arguments[0])
        if isinstance(node, Call)
        else node.kind == "array"
        for node in nodes
    )
