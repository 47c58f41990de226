"""The section engine against structuralcodes' exact Marin integration."""

import numpy as np
import pytest
from shapely import box
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import Elastic, ElasticPlastic, ParabolaRectangle
from structuralcodes.sections import BeamSection

from fiberdeck.mechanics.laws import Concrete, Layer
from fiberdeck.mechanics.section import Section

SEEDS = range(24)


def random_pair(seed):
    """Our section and theirs, with the way and the force under which to bend them."""
    random = np.random.default_rng(seed).uniform
    b, h, fc = random(200, 1200), random(150, 800), random(25, 70)
    tee, hogging, hybrid, loaded = seed % 3 == 0, seed % 4 == 1, seed % 5 == 2, seed % 6 > 3
    ratio = random(0.001, 0.003) if seed % 2 else random(0.015, 0.035)
    main, other = (h * 0.15, h * 0.85) if hogging else (h * 0.85, h * 0.15)
    E_f, f_fu, f_y = random(40e3, 130e3), random(600, 1200), random(350, 550)
    frp = Elastic(E_f, eps_u=f_fu / E_f)
    area = ratio * b * h
    bars = [
        (Layer.frp(main, area, E_f, f_fu, compression=True), frp),
        (Layer.frp(other, area / 3, E_f, f_fu, compression=True), frp),
    ]
    if hybrid:
        steel = Layer.steel(0.8 * main + 0.2 * other, area / 2, 200e3, f_y, hardening=2000)
        bars.append((steel, ElasticPlastic(200e3, f_y, Eh=2000, eps_su=0.1)))
    layers, shape = [layer for layer, _ in bars], box(-b / 2, -h, b / 2, 0)
    ours = Section.rectangle(b, h, Concrete(fc), layers)
    if tee:
        wide, thick = b * random(1.5, 3), h * random(0.05, 0.3)
        shape = shape.union(box(-wide / 2, -thick, wide / 2, 0))
        ours = Section.tee(b, h, Concrete(fc), layers, flange_width=wide, flange_thickness=thick)
    concrete = GenericMaterial(2400, ParabolaRectangle(fc, -0.002, -0.003))
    geometry = SurfaceGeometry(shape, concrete, concrete=True)
    for layer, law in bars:
        diameter = np.sqrt(4 * layer.area / np.pi)
        geometry = add_reinforcement(geometry, (0, -layer.depth), diameter, GenericMaterial(1, law))
    theirs = BeamSection(geometry.translate(0, -shape.centroid.y), integrator="marin")
    axial = (0.1 * area * f_fu if seed % 2 else -0.1 * fc * b * h) if loaded else 0.0
    return ours, theirs.section_calculator, hogging, axial


@pytest.mark.parametrize("seed", SEEDS)
def test_strength_and_curve_agree_within_a_thousandth(seed):
    ours, theirs, hogging, axial = random_pair(seed)
    theta = np.pi * hogging
    failure = ours.ultimate(axial=axial, hogging=hogging)
    expected = theirs.calculate_bending_strength(theta, axial)
    assert failure.moment == pytest.approx(-expected.m_y, rel=1e-3)
    assert failure.curvature == pytest.approx(-expected.chi_y, rel=1e-3)

    curve = ours.moment_curvature(points=9, axial=axial, hogging=hogging)
    chi = -np.abs(curve.curvature[1:-1])
    along = theirs.calculate_moment_curvature(theta, axial, chi=chi)
    assert curve.moment[1:-1] == pytest.approx(-along.m_y, rel=1e-3)
    assert (curve.curvature[-1], curve.moment[-1]) == (failure.curvature, failure.moment)


def test_the_random_sections_fail_in_both_ways():
    pairs = map(random_pair, SEEDS)
    modes = [ours.ultimate(axial=N, hogging=hogging).mode for ours, _, hogging, N in pairs]
    assert min(modes.count("concrete-crushing"), modes.count("frp-rupture")) >= 8
