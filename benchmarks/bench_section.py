"""The section engine against two meshing libraries, and many sections against one.

The slab is 1000 x 200 mm with eight GFRP bars. Our times include building the section; theirs do
not. The results must agree before any time counts.
"""

from collections.abc import Iterator

import numpy as np
from concreteproperties import stress_strain_profile as profiles
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete as MeshedConcrete
from concreteproperties.material import SteelBar
from concreteproperties.pre import add_bar
from harness import Ratio, best_time
from sectionproperties.pre.library import rectangular_section
from shapely import box
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import Elastic, ParabolaRectangle
from structuralcodes.sections import BeamSection

from fiberdeck.mechanics.laws import Concrete, Layer
from fiberdeck.mechanics.section import Section

POINTS = 50
PLACES = np.linspace(-437.5, 437.5, 8)


def ours(area=8 * 199, strength=40):
    return Section.rectangle(1000, 200, Concrete(strength), [Layer.frp(160, area, 50e3, 700)])


def marin():
    concrete = GenericMaterial(2400, ParabolaRectangle(40, -0.002, -0.003))
    bar = GenericMaterial(2100, Elastic(50e3, eps_u=0.014))
    geometry = SurfaceGeometry(box(-500, -100, 500, 100), concrete, concrete=True)
    for place in PLACES:
        geometry = add_reinforcement(geometry, (place, -60), np.sqrt(4 * 199 / np.pi), bar)
    return BeamSection(geometry, integrator="marin").section_calculator


def meshed():
    failing = profiles.EurocodeParabolicUltimate(40, 0.002, 0.003, 2)
    strains = [-0.02, *failing.strains[1:], 0.0031]
    stresses = [*failing.stresses, 40]
    rising = profiles.ConcreteServiceProfile(strains, stresses, ultimate_strain=0.003)
    rising.elastic_modulus = 40e3
    concrete = MeshedConcrete("concrete", 2.4e-6, rising, "grey", failing, 0)
    bar = SteelBar("GFRP", 2.1e-6, profiles.SteelElasticPlastic(700, 50e3, 0.0141), "green")
    geometry = rectangular_section(200, 1000, concrete)
    for place in PLACES:
        geometry = add_bar(geometry, 199, bar, 500 + place, 40)
    return ConcreteSection(geometry)


def measure() -> Iterator[Ratio]:
    first, second = marin(), meshed()
    end = ours().ultimate()
    step = end.curvature / (POINTS - 1)
    curvatures = -ours().moment_curvature(points=POINTS).curvature[1:]

    def second_curve():
        return second.moment_curvature_analysis(
            kappa_inc=step, kappa_mult=1, kappa_inc_max=step, progress_bar=False
        )

    np.testing.assert_allclose(-first.calculate_bending_strength().m_y, end.moment, rtol=1e-3)
    np.testing.assert_allclose(second.ultimate_bending_capacity().m_x, end.moment, rtol=1e-2)
    np.testing.assert_allclose(second_curve().m_x[-1], end.moment, rtol=1e-2)

    rivals = "the faster of structuralcodes (Marin) and concreteproperties"
    theirs = min(
        map(best_time, (first.calculate_bending_strength, second.ultimate_bending_capacity))
    )
    strength = best_time(lambda: ours().ultimate(), calls=200)
    yield Ratio("Ultimate moment", rivals, strength, theirs, 100, faster=True)

    theirs = min(
        best_time(lambda: first.calculate_moment_curvature(chi=curvatures), repeats=3),
        best_time(second_curve, repeats=1),
    )
    single = best_time(lambda: ours().moment_curvature(points=POINTS), calls=50)
    yield Ratio("50-point moment-curvature", rivals, single, theirs, 300, faster=True)

    random = np.random.default_rng(1)
    areas, strengths = random.uniform(400, 3000, 1000), random.uniform(25, 60, 1000)
    many = best_time(lambda: ours(areas, strengths).moment_curvature(points=POINTS), repeats=15)
    yield Ratio(
        "1,000 curves in one call, per curve",
        "our single call",
        many / 1000,
        single,
        10,
        faster=True,
    )
