import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fiberdeck.errors import InputError
from fiberdeck.mechanics.laws import Concrete, Layer
from fiberdeck.mechanics.section import Section


def slab(bars=8, law="parabola-rectangle", fc=40):
    layer = Layer.frp(160, np.multiply(bars, 199), 50e3, 700)
    return Section.rectangle(1000, 200, Concrete(fc, law=law), [layer])


def steel_beam(law="stress-block", **steel):
    layer = Layer.steel(450, 1500, 200e3, 420, **steel)
    return Section.rectangle(300, 500, Concrete(28, law=law), [layer])


@pytest.mark.parametrize(
    ("bars", "moment", "mode", "layer"),
    [(8, 143.95e6, "concrete-crushing", -1), (3, 64.23e6, "frp-rupture", 0)],
)
def test_reference_slab(bars, moment, mode, layer):
    failure = slab(bars).ultimate()
    assert failure.moment == pytest.approx(moment, abs=0.005e6)
    assert (failure.mode, failure.layer) == (mode, layer)
    strains = {-1: (0, -0.003), 0: (160, 0.014)}
    assert failure.strain(strains[layer][0]) == pytest.approx(strains[layer][1], rel=1e-12)


def test_stress_block_gives_the_textbook_strength_of_steel():
    a = 1500 * 420 / (0.85 * 28 * 300)
    failure = steel_beam().ultimate()
    assert failure.moment == pytest.approx(1500 * 420 * (450 - a / 2))
    assert failure.neutral_axis == pytest.approx(a / 0.85)


def test_stress_block_gives_the_aci_strength_of_frp():
    beta_1, rho = 0.85 - 0.05 * 12 / 7, 1592 / 160e3
    f_f = np.sqrt(150**2 / 4 + 0.85 * beta_1 * 40 * 150 / rho) - 75
    expected = 1592 * f_f * (160 - 1592 * f_f / (1.7 * 40 * 1000))
    assert slab(law="stress-block").ultimate().moment == pytest.approx(expected)


def test_hognestad_against_thin_strips():
    failure = slab(12, "hognestad").ultimate(axial=-300e3)
    y = np.arange(0.0005, 200, 0.001)
    u = np.maximum(-failure.strain(y), 0) / 0.002
    force = 40 * np.where(u <= 1, 2 * u - u**2, 1 - 0.15 * (u - 1) ** 2)
    pull = 12 * 199 * 50e3 * failure.strain(160)
    assert failure.top_strain == pytest.approx(-0.004)
    assert force.sum() - pull == pytest.approx(300e3, rel=1e-6)
    assert force @ (100 - y) + pull * 60 == pytest.approx(failure.moment, rel=1e-6)


def test_hardening_steel_can_fracture():
    failure = steel_beam("hognestad", hardening=2000, fracture_strain=0.01).ultimate()
    assert failure.mode == "steel-fracture"
    assert failure.strain(450) == pytest.approx(0.01)


def test_frp_in_compression_counts_only_if_asked():
    def strength(*more):
        layers = [*slab(20).layers, *more]
        return Section.rectangle(1000, 200, Concrete(40), layers).ultimate().moment

    assert strength(Layer.frp(15, 2000, 50e3, 700)) == pytest.approx(strength())
    assert strength(Layer.frp(15, 2000, 50e3, 700, compression=True)) > 1.01 * strength()


def test_elastic_properties_of_a_tee_by_hand():
    layers = [Layer.steel(540, 6000, 200e3, 420), Layer.steel(50, 1000, 200e3, 420)]
    concrete = Concrete(30, modulus=25e3)
    elastic = Section.tee(
        300, 600, concrete, layers, flange_width=900, flange_thickness=100
    ).elastic
    areas, depths = np.array([60e3, 180e3, 42e3, 7e3]), np.array([50, 300, 540, 50])
    own = 600 * 100**3 / 12 + 300 * 600**3 / 12
    for found, count in ((elastic.gross, 2), (elastic.transformed, 4)):
        centroid = np.average(depths[:count], weights=areas[:count])
        inertia = own + areas[:count] @ (depths[:count] - centroid) ** 2
        assert (found.centroid, found.inertia) == pytest.approx((centroid, inertia))
    c = max(np.roots([150, 60e3 + 7e3 + 48e3, -(67e3 * 50 + 48e3 * 540)]))
    cracked = 100 * c**3 + 600 * 100**3 / 12 + 67e3 * (c - 50) ** 2 + 48e3 * (540 - c) ** 2
    assert elastic.cracked() == pytest.approx((c, cracked))


def test_cracked_stress_is_moment_over_area_and_lever_arm():
    section = slab()
    rho_n = 1592 / 160e3 * 50e3 / (4700 * 40**0.5)
    k = np.sqrt(2 * rho_n + rho_n**2) - rho_n
    stress = 50e3 * section.elastic.cracked_state(30e6).strain(160)
    assert stress == pytest.approx(30e6 / (1592 * 160 * (1 - k / 3)), rel=1e-6)


def test_two_layers_alone_carry_tension_by_the_lever_rule():
    layers = [Layer.frp(40, 1000, 50e3, 700), Layer.frp(160, 1000, 50e3, 700)]
    section = Section.rectangle(1000, 200, Concrete(40), layers)
    for state in (section.at_moment(6e6, axial=400e3), section.elastic.cracked_state(6e6, 400e3)):
        assert [50e6 * state.strain(y) for y in (40, 160)] == pytest.approx([150e3, 250e3])


def test_a_moment_beyond_the_strength_has_no_state():
    curvature = slab().at_moment([0, 143.9e6, 144e6]).curvature
    assert curvature[0] == 0
    assert curvature[1] == pytest.approx(9.549e-5, rel=2e-3)
    assert np.isnan(curvature[2])


def test_tension_stiffening_is_linear_up_to_cracking_and_keeps_the_strength():
    section, E_c, f_r = slab(), 4700 * 40**0.5, 0.62 * 40**0.5
    added = (50e3 / E_c - 1) * 1592
    shift = 60 * added / (200e3 + added)
    inertia = 1000 * 200**3 / 12 + 200e3 * shift**2 + added * (60 - shift) ** 2
    M_cr = f_r * inertia / (100 - shift)
    bare, mean = section.moment_curvature(), section.moment_curvature(tension_stiffening=True)
    whole = mean.moment <= M_cr * (1 + 1e-9)
    assert mean.moment[whole][-1] == pytest.approx(M_cr)
    assert mean.curvature[whole] == pytest.approx(mean.moment[whole] / (E_c * inertia))
    assert mean.moment[-1] == bare.moment[-1]
    r2 = (M_cr / bare.moment[-1]) ** 2
    last = (1 - r2) * bare.curvature[-1] + r2 * bare.moment[-1] / (E_c * inertia)
    assert mean.curvature[-1] == pytest.approx(last)


def test_mean_curvature_still_rises_where_the_moment_falls():
    section = Section.rectangle(
        1000, 400, Concrete(55, law="hognestad"), [Layer.steel(140, 4400, 200e3, 420)]
    )
    curve = section.moment_curvature(tension_stiffening=True, points=200)
    assert curve.moment[-1] < curve.moment.max()
    assert (np.diff(curve.curvature) >= 0).all()


def test_first_yield_is_a_point_of_the_curve():
    section = steel_beam("hognestad")
    yielding = section.first_yield()
    assert yielding.strain(450) == pytest.approx(420 / 200e3)
    assert section.moment_curvature().moment[25] == pytest.approx(yielding.moment)


@pytest.mark.parametrize("stiffening", [False, True])
def test_arrays_broadcast_and_match_single_calls(stiffening):
    bars, strengths = np.array([[2], [8], [20]]), np.array([25.0, 60.0])
    many = slab(bars, fc=strengths)
    curves = many.moment_curvature(points=12, tension_stiffening=stiffening)
    assert curves.moment.shape == (3, 2, 12)
    for i, j in np.ndindex(3, 2):
        one = slab(bars[i, 0], fc=strengths[j])
        assert many.ultimate().mode[i, j] == one.ultimate().mode
        curve = one.moment_curvature(points=12, tension_stiffening=stiffening)
        assert curves.moment[i, j] == pytest.approx(curve.moment)
        assert curves.curvature[i, j] == pytest.approx(curve.curvature)


def test_axial_forces_may_be_an_array_too():
    forces = np.array([-2e6, 0, 2e5])
    curves = steel_beam("hognestad").moment_curvature(axial=forces)
    for force, moments in zip(forces, curves.moment, strict=True):
        single = steel_beam("hognestad").moment_curvature(axial=force).moment
        assert moments == pytest.approx(single, abs=100)


@settings(max_examples=150)
@given(
    depths=st.lists(st.floats(0.05, 0.95), min_size=1, max_size=3),
    ratio=st.floats(2e-4, 0.03),
    fc=st.floats(10, 150),
    steel=st.booleans(),
    hogging=st.booleans(),
    force=st.sampled_from([0, 0, -0.6, -0.1, 0.3]),
)
def test_any_curve_rises_to_its_failure(depths, ratio, fc, steel, hogging, force):
    make, E = (Layer.steel, 200e3) if steel else (Layer.frp, 45e3)
    layers = [make(300 * depth, ratio * 12e4, E, 500) for depth in depths]
    section = Section.tee(400, 300, Concrete(fc), layers, flange_width=1500, flange_thickness=60)
    axial = force * 12e4 * (fc if force < 0 else ratio * 500)
    sign = -1 if hogging else 1
    curve = section.moment_curvature(points=20, axial=axial, hogging=hogging)
    assert (np.diff(sign * curve.curvature) > 0).all()
    assert (np.diff(sign * curve.moment) > -1e-6 * np.abs(curve.moment).max()).all()


@pytest.mark.parametrize(
    ("build", "place"),
    [
        (lambda: slab(-1), "area"),
        (lambda: slab([8, np.nan]), "area"),
        (lambda: slab(law="linear"), "law"),
        (lambda: Section.rectangle(1000, 150, Concrete(40), slab().layers), "layers"),
        (lambda: Section.rectangle(1000, 200, Concrete(40), []), "layers"),
        (lambda: slab().ultimate(axial=1.2e6), "axial"),
        (lambda: slab().ultimate(axial=-8.1e6), "axial"),
        (lambda: slab().ultimate(axial=np.nan), "axial"),
        (lambda: slab().moment_curvature(points=2), "points"),
    ],
)
def test_impossible_input_is_refused(build, place):
    with pytest.raises(InputError) as error:
        build()
    assert error.value.problems[0].place == place
