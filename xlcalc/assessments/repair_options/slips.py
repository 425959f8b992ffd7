"""What in the options may be a slip. Costs are in any unit, so they are held against each other."""

from xlcalc.assessments.repair_options import choice, options
from xlcalc.assessments.repair_options.options import form, initial, life, present, unrepaired
from xlcalc.kit.expressions import Expr, f
from xlcalc.kit.guards import YES
from xlcalc.kit.parts import PASSES, WORKINGS

signs = form.table("signs", len(options.OPTIONS), sheet=WORKINGS)
now, each, lasts, due = (x.here for x in (initial, options.each, options.lasts, options.due))
interval, dearest = options.interval.here, f.MAX(initial)


def _in_no_option(key: str, sign: Expr) -> tuple[str, Expr]:
    """A rule's key and what must hold."""
    subject = form.words.entry("rules", key, 2)[:1]
    return key, f.COUNTIF(
        signs.column(f"is_{key}", sign, said=subject, digits="General"), True
    ) <= 0


def _outlasted_by_one(*conditions: Expr) -> Expr:
    return f.SUMPRODUCT(*(1 * x for x in (options.lasts > lasts, *conditions))) > 0


form.require("years_to_study", options.studied > 0)
_NAMESAKES = f.SUMPRODUCT(1 * (options.names == options.names.here))
form.require(*_in_no_option("same_name", f.AND(lasts.given, _NAMESAKES > 1)))
_IS_TIMED = f.COUNT(options.first.here, interval) > 0
form.require(*_in_no_option("half_a_repair", each.given != _IS_TIMED))
_OUTLASTS = f.AND(now == 0, f.MIN(f.N(lasts), due) > unrepaired + 0.5)
form.require(*_in_no_option("past_assessment", _OUTLASTS), unrepaired.given)

_WINS_BY_ITS_UNIT = f.AND(options.reach.here == YES, now > 0, dearest > 200 * now)
form.caution(*_in_no_option("cost_units", _WINS_BY_ITS_UNIT))
# Yearly upkeep may be small, and a replacement that is put off may be large.
tiny = signs.column("is_tiny_repair", each < now / 2000 * f.MIN(interval, 10), digits="General")
_IS_PUT_OFF = f.AND(f.ISBLANK(interval), f.ABS(each - dearest) < dearest / 2)
huge = signs.column("is_huge_repair", f.AND(each > 20 * now, f.NOT(_IS_PUT_OFF)), digits="General")
form.caution(*_in_no_option("repair_units", f.AND(now > 0, each > 0, f.OR(tiny.here, huge.here))))

_UNASSESSED = f.AND(PASSES, f.ISBLANK(unrepaired))
_MAY_BE_FROM_NEW = f.COUNTIF(initial, 0) > 0, options.lasts.at(choice.row) < life.required
_IS_IN_DOUBT = f.AND(_UNASSESSED, *_MAY_BE_FROM_NEW, life.age >= 10)
form.caution("from_new", f.MIN(options.lasts) < life.age, _IS_IN_DOUBT)
form.caution("two_free", f.COUNTIF(present, 0) <= 1, f.AND(_UNASSESSED, choice.cost == 0))
_IS_OUTDONE = _outlasted_by_one(present > 0, present < f.N(present.here) / 4)
form.caution(*_in_no_option("too_good", _IS_OUTDONE))
_IS_SHORTER = f.OR(_outlasted_by_one(present == 0), lasts < unrepaired)
form.caution(*_in_no_option("buys_nothing", f.AND(now > 0, _IS_SHORTER)))
form.caution(*_in_no_option("repair_too_late", f.AND(each > 0, due >= lasts)))
