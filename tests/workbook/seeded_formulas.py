"""Seeded formulas of the functions that engineers use, over every kind of cell."""

import re

# A: numbers with a gap. B: text, a logical, an empty text, digits and an error. C: rising numbers.
# D: fractions. E: names with a gap. F: empty.
COLUMNS = {
    "A": (5, 8, None, 2, -3, 0),
    "B": ("text", True, '=""', "7", "=NA()", 4),
    "C": (1, 4, 6, 7, 9, 12),
    "D": (0.3, 0.1, 4.35, -2.5, 0.7, 1.005),
    "E": ("a", "B", None, "b", "W10", "ab"),
}
CELLS = {
    f"{column}{row}": value
    for column, values in COLUMNS.items()
    for row, value in enumerate(values, start=1)
    if value is not None
}
NAMES = {"gap": "=Sheet1!$A$3", "word": "=Sheet1!$B$1", "loads": "=Sheet1!$A$1:$A$6"}
NAMES |= {"picked": "=INDEX(Sheet1!$A$1:$A$6,3)", "doubled": "=Sheet1!$A$1*2"}

# The slots: v one value, i a small integer, c a condition, r a column of six, m either of those,
# R a reference to a column of six, T a table, q a criterion, t a text.
ONE_VALUE = """
    <v>+<v> <v>-<v> <v>*<v> <v>/<v> <v>^<i> -<v> <v>% <v>&<v> <v>=<v> <v><<v> <v>>=<v> ABS(<v>)
    SQRT(<v>) EXP(<v>) LN(<v>) LOG(<v>) LOG10(<v>) POWER(<v>,<i>) SIN(<v>) COS(<v>) TAN(<v>)
    ATAN(<v>) ATAN2(<v>,<v>) ASIN(<v>) ACOS(<v>) SINH(<v>) TANH(<v>) RADIANS(<v>) DEGREES(<v>)
    SIGN(<v>) INT(<v>) INT(<v>/<v>) TRUNC(<v>) MOD(<v>,<v>) ROUND(<v>,<i>) ROUNDUP(<v>,<i>)
    ROUNDDOWN(<v>,<i>) CEILING(<v>,<v>) FLOOR(<v>,<v>) EVEN(<v>) ODD(<v>) IF(<c>,<v>,<v>)
    IF(<v>,<v>) IFERROR(<v>,<v>) IFNA(<v>,<v>) NOT(<v>) CHOOSE(<i>,<v>,<v>) ISBLANK(<v>)
    ISNUMBER(<v>) ISTEXT(<v>) ISERROR(<v>) ISERR(<v>) ISNA(<v>) LEN(<v>) LEFT(<v>,<i>)
    RIGHT(<v>,<i>) MID(<v>,<i>,<i>) TRIM(<v>) UPPER(<v>) VALUE(<v>) TEXT(<v>,"0.00") FIXED(<v>,<i>)
    CONCATENATE(<v>,<v>) FIND(<t>,<v>) SEARCH(<t>,<v>) SUBSTITUTE(<v>,<t>,<v>) EXACT(<v>,<v>)
    NORMSDIST(<v>) NORMSINV(<v>) MATCH(<v>,<R>,0) MATCH(<v>,C1:C6) COUNTIF(<R>,<v>)
""".split()  # noqa: SIM905
OTHERS = """
    SUM(<m>,<m>) MIN(<m>,<m>) MAX(<m>,<m>) AVERAGE(<m>,<m>) COUNT(<m>,<m>) COUNTA(<m>,<m>)
    PRODUCT(<m>,<m>) SUMSQ(<m>,<m>) MEDIAN(<m>,<m>) STDEV(<r>) STDEVP(<r>) VAR(<r>) MAXA(<m>)
    AVERAGEA(<m>) GEOMEAN(<r>) LARGE(<r>,<i>) SMALL(<r>,<i>) PERCENTILE(<r>,0.3) QUARTILE(<r>,<i>)
    MODE(<r>) RANK(<v>,<R>) AND(<m>,<m>) OR(<m>,<m>) N(<v>) T(<v>) TYPE(<v>) MROUND(<v>,<v>)
    QUOTIENT(<v>,<v>) ISEVEN(<v>) SUMPRODUCT(<r>,<r>) SUMPRODUCT((<R>><v>)*<R>) SUMXMY2(<r>,<r>)
    SLOPE(<r>,<r>) INTERCEPT(<r>,<r>) CORREL(<r>,<r>) FORECAST(<v>,<r>,<r>) TREND(<r>,C1:C6,<v>)
    INDEX(LINEST(<r>,C1:C6),<i>) INDEX(<r>,<i>) INDEX(<T>,<i>,<i>) MATCH(<v>,<r>,0)
    VLOOKUP(<v>,<T>,<i>,FALSE) VLOOKUP(<v>,C1:E6,<i>) HLOOKUP(<v>,<T>,<i>,0) LOOKUP(<v>,C1:C6,<r>)
    LOOKUP(<v>,C1:D6) OFFSET(A1,<i>,<i>) COUNTIF(<R>,<q>) SUMIF(<R>,<q>) SUMIF(<R>,<q>,<R>)
    AVERAGEIF(<R>,<q>,<R>) SUMIFS(<R>,<R>,<q>,<R>,<q>) COUNTIFS(<R>,<q>,<R>,<q>) COUNTBLANK(<R>)
    MAXIFS(<R>,<R>,<q>) MINIFS(<R>,<R>,<q>) SUBTOTAL(<i>,<R>) SUBTOTAL(9,<R>) AGGREGATE(4,6,<R>)
    INDEX(FREQUENCY(<r>,<r>),<i>) SUM(MMULT(TRANSPOSE(<r>),C1:C6)) TEXTJOIN("/",<c>,<m>)
    CONCAT(<m>) IFS(<c>,<v>,<c>,<v>) SWITCH(<v>,<v>,<v>,<v>) ROWS(<r>) SERIESSUM(2,0,1,<R>)
    NPV(0.1,<r>) GCD(<m>,12) ISREF(<m>) SUM(<e>) MAX(<e>) MIN(<e>) COUNT(<e>) INDEX(<e>,<i>)
""".split()  # noqa: SIM905
_NEWER = re.compile(r"\b(?=(?:IFNA|MAXIFS|MINIFS|AGGREGATE|TEXTJOIN|CONCAT|IFS|SWITCH)\()")
_SLOT = re.compile(r"<([a-zRT])>")


def formula(draw, as_array, is_intricate=False, shapes=(*ONE_VALUE, *OTHERS)):
    """An intricate one has other formulas, and ranges, where one value is wanted."""

    def filled(text):
        return _SLOT.sub(lambda slot: filled(one_for(slot[1])), text)

    def one_for(slot):
        column, row = draw.choice("AAABCDDE"), draw.randint(1, 6)
        cell, cells = f"{column}{row}", f"{column}1:{column}6"
        if slot == "e":
            spread = draw.choice(ONE_VALUE).replace("<v>", "<R>", 1)
            return spread if as_array else "<R>"
        references = [cell, f"({cell})", f"INDEX({cells},{row})", f"IF(<c>,{cell},<v>)"]
        references += [f"OFFSET({column}1,{row - 1},0)", f"CHOOSE(1,{cell})", "gap", "word"]
        arrays = ["IF(<R>>3,<R>)", "IF(C1:C6>4,<R>,<v>)", "IFERROR(<R>,<v>)", "<R>*1", "ABS(<R>)"]
        others = ["2", "0.5", '"3"', '""', "TRUE", "picked", "doubled"]
        if is_intricate:
            others += ["<R>"] * 8 + [f"({draw.choice(shapes)})" for _ in range(4)]
        choices = {
            "v": [cell] * 16 + references + others,
            "i": ["1", "2", "2", "3", "C1", "A4", "2.9", "A3"],
            "c": ["TRUE", "FALSE", "A1>2", "A3>2", 'A3=""'],
            "t": ['"a"', '"t"', '""', "E1"],
            "q": ['">3"', '"<>"', '""', '"b"', '"*"', '"<>0"', '"<="&' + cell, cell, "7", '"=0"'],
            "R": [cells] * 8
            + ["loads", f"OFFSET({column}1,0,0,6)", f"INDEX(A1:E6,0,{row % 5 + 1})"],
            "r": ["<R>"] * 4 + ["{3;1;4;1;5;9}", "IF(TRUE,<R>)"] + arrays * as_array,
            "m": ["<v>", "<r>"],
            "T": ["A1:E6", "C1:E6", "B1:D6", "E1:F6"],
        }
        return draw.choice(choices[slot])

    return "=" + _NEWER.sub("_xlfn.", filled(draw.choice(shapes)))
