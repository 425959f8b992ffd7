from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st
from pyvbaanalysis import analyze_module
from pyvbaanalysis.lexer.keyword_table import RESERVED_IDENTIFIERS

from xlcalc.addin.excel import vba, wizard
from xlcalc.functions.arguments import Number
from xlcalc.functions.catalogue import FUNCTIONS

_AWKWARD = [*sorted(RESERVED_IDENTIFIERS), "D", "d", "d_", "β", "_x", "lambda", "f", "caller"]
_NAMES = st.sampled_from(_AWKWARD) | st.sampled_from(["long_name_" * 6 + end for end in "abc"])


def _function(*arguments):
    return replace(FUNCTIONS["BETA_FROM_PF"], name="F", arguments=arguments)


@settings(max_examples=25)
@given(st.lists(_NAMES, min_size=1, max_size=17))
def test_any_names_give_a_wrapper_that_compiles_and_fits_the_wizard(names):
    function = _function(*(Number(name, "Help") for name in names))
    fitted = wizard.argument_names(function)
    assert len({name.lower() for name in fitted} - {"f"}) == len(names)
    assert len(",".join(fitted)) < 254
    assert list(analyze_module(vba.modules([function])["XlcalcFunctions"])) == []


def test_every_reserved_word_is_avoided_and_other_names_are_kept():
    for word in RESERVED_IDENTIFIERS:
        (name,) = wizard.argument_names(_function(Number(word, "Help")))
        assert name.lower() not in RESERVED_IDENTIFIERS
    assert wizard.argument_names(FUNCTIONS["BETA_FOR_PERIOD"]) == ["beta", "period", "new_period"]


def test_long_help_keeps_its_unit_range_and_default():
    argument = Number("cover", "word " * 100, "mm", above=0, default=50.0)
    (text,) = wizard.argument_help(_function(argument))
    assert len(text) <= 255
    assert text.endswith("… (mm). Above 0. Default 50.")
