import pytest

from fiberdeck.api.tables import load_specimens

BEAM = {"b (mm)": [200], "fc (MPa)": [40]}


@pytest.mark.parametrize(
    ("heading", "cell", "name", "value"),
    [
        ("Effective depth, d (mm)", 300, "d", 300),
        ("d: effective depth [in]", 10, "d", 254),
        ("Shear span to depth ratio a/d", 3, "a/d", 3),
        ("Reinforcement ratio, ρf (%)", 1.2, "rho", 0.012),
        (r"$\rho_f$ (\%)", 1.2, "rho", 0.012),
        ("Vc,exp (kN)", 55, "V_test", 55_000),
    ],
)
def test_a_heading_as_papers_print_it(heading, cell, name, value):
    data = load_specimens("shear", BEAM | {heading: [cell]})
    assert data.specimens[name][0] == pytest.approx(value)


@pytest.mark.parametrize(
    "heading", ["Bar diameter, d (mm)", "Overall depth, D (mm)", "Stirrup ratio, rho (%)"]
)
def test_a_symbol_under_other_words_is_not_taken(heading):
    assert load_specimens("shear", BEAM | {heading: [16]}).other_headings == [heading]


@pytest.mark.parametrize(
    ("columns", "noted"),
    [
        (BEAM | {"D (mm)": [300]}, "not the overall depth"),
        (BEAM | {"d (mm)": [300], "h (mm)": [250]}, "d is not less than h"),
        (BEAM | {"d (mm)": [250], "h (mm)": [300]}, ""),
        ({"B (MM)": [200], "D (MM)": [300]}, ""),
    ],
)
def test_a_depth_that_may_be_the_overall_one_is_noted(columns, noted):
    notes = load_specimens("shear", columns).notes
    assert [noted in note for note in notes] == [True] * bool(noted)
