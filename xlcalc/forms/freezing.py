"""A frozen copy, which is sealed if it is a form."""

from xlcalc.forms.recalculation import Recalculated
from xlcalc.forms.seal import seal
from xlcalc.forms.session import Session
from xlcalc.workbook.freezing import frozen_copy


def freeze(content: bytes, name: str) -> Recalculated:
    session = Session(content, name)
    outcome = session.run()
    return Recalculated(frozen_copy(session, seal), outcome)
