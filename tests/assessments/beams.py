"""Ordinary jobs for the two beams."""

from functools import cache

from tests.assessments.jobs import Job, _as_cells, built, form
from xlcalc.forms.session import Session
from xlcalc.workbook.session import is_single

_GIRDER = {"width": 400, "flange_width": 1500, "flange_depth": 180, "fc": 33}
_GIRDER |= {"dead_moment": 850, "live_moment": 600, "age": 52, "design_life": 70, "alpha": 0.5}
_GIRDER |= {"bar_counts": [8], "bar_diameters": [32], "bar_depths": [1015], "bar_strengths": [460]}
SURVEYED = _GIRDER | {"bar_losses": [0.01]}
FORECAST = _GIRDER | {"bar_covers": [40], "diffusion": 1e-12, "c_surface": 2.5, "c_critical": 0.6}
FORECAST |= {"current_exponent": 0}
SHEAR = {"dead_shear": 200, "live_shear": 150, "link_legs": 2, "link_diameter": 12}
SHEAR |= {"link_spacing": 200, "link_strength": 460}
STRENGTHENED = {"area": 1963, "area_add": 628, "fy": 460, "depth": 640, "fy_add": 560, "fc": 33}
STRENGTHENED |= {"depth_add": 720, "width": 350, "moment": 460, "moment_cov": 0.12}
STRENGTHENED |= {"utilisation": 0.8}


def beam(job, curves=False, **changes):
    """On the empty form. Without its curves, which take half of the time, unless asked."""
    if curves:
        return form("corroded-beam", **job | changes)
    return Job(_without_curves().run(_as_cells(job | changes)))


@cache
def _without_curves():
    return Session(built("corroded-beam", False), "corroded-beam", is_single)
