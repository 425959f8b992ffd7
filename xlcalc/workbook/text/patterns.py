"""Taking nested calls apart and building new ones, without going back to text."""

from functools import cache

from xlcalc.workbook.text.tokens import Call, Node, Token, flattened, nested, spelled, tokenize

_SIGNS = (Token("mark", "+"), Token("mark", "-"))


def filled(pattern: str, *parts: list[Node]) -> Node:
    """The pattern's one call or token, with the parts in the places of _0, _1 and so on."""
    return _with_parts(_parsed(pattern), parts)[0]


def with_argument(call: Call, position: int, pattern: str, *parts: list[Node]) -> Call:
    """The call with one argument put into a pattern, as _0. The parts follow as _1 and so on."""
    arguments = list(call.arguments)
    arguments[position] = _with_parts(_parsed(pattern), (arguments[position], *parts))
    return Call(call.opening, arguments)


def text_of(nodes: list[Node]) -> str:
    return spelled(flattened(nodes)).strip()


def stripped(nodes: list[Node]) -> list[Node]:
    """Without spaces at the ends. One between two ranges is an operator."""
    if nodes and _is_space(nodes[0]):
        nodes = nodes[1:]
    return nodes[:-1] if nodes and _is_space(nodes[-1]) else nodes


def last_sum(nodes: list[Node]) -> tuple[list[Node], Token, list[Node]] | None:
    """The two sides and the sign, if a formula's last operation is + or -.

    There, and nowhere else, Excel takes a difference within rounding error as 0.
    """
    found, follows_operand = None, False
    for position, node in enumerate(nodes):
        if isinstance(node, Call) or node.kind not in ("mark", "space"):
            follows_operand = True
        elif node.text in "&=<>":
            return None
        elif node.kind == "mark" and node.text != "%":
            if follows_operand and node in _SIGNS:
                found = nodes[:position], node, nodes[position + 1 :]
            follows_operand = False
    return found


def _is_space(node: Node) -> bool:
    return isinstance(node, Token) and node.kind == "space"


@cache
def _parsed(pattern: str) -> list[Node]:
    return nested(tokenize(pattern))


def _with_parts(nodes: list[Node], parts: tuple[list[Node], ...]) -> list[Node]:
    built: list[Node] = []
    for node in nodes:
        if isinstance(node, Call):
            built.append(Call(node.opening, [_with_parts(x, parts) for x in node.arguments]))
        elif node.kind == "name" and node.text[0] == "_":
            built += parts[int(node.text[1:])]
        else:
            built.append(node)
    return built
