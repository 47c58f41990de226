# For editors. Written by tools/write_stub.py.
# fmt: off
# ruff: noqa: E702
from collections.abc import Iterator
from typing import Any

from fiberdeck.members.tables.beam.file import Beam
from fiberdeck.members.tables.deck.file import Deck, Panel

class _Project:
    def __call__(self, *, name: Any = ..., number: Any = ..., designer: Any = ...,
        checker: Any = ..., date: Any = ..., revision: Any = ...) -> dict[str, Any]: ...
class _ConcreteTable:
    def __call__(self, *, strength: Any = ..., type: Any = ..., weight: Any = ...,
        modulus: Any = ..., aggregate: Any = ...) -> dict[str, Any]: ...
class _ProductSize:
    def __call__(self, *, name: Any = ..., diameter: Any = ..., area: Any = ...,
        strength: Any = ..., force: Any = ..., modulus: Any = ...) -> dict[str, Any]: ...
class _Product:
    sizes: _ProductSize
    def __call__(self, *, base: Any = ..., material: Any = ..., strength: Any = ...,
        modulus: Any = ..., grid: Any = ..., density: Any = ..., sizes: Any = ...,
        source: Any = ...) -> dict[str, Any]: ...
class _Confirmation:
    def __call__(self, *, by: Any = ..., date: Any = ..., article: Any = ...,
        stamp: Any = ...) -> dict[str, Any]: ...
class _Provisions:
    def __call__(self, *, exposed: Any = ..., environment_factor: Any = ...,
        sustained_stress: Any = ..., live_stress: Any = ..., fatigue: Any = ...,
        fatigue_factor: Any = ..., crack_width: Any = ..., bond_coefficient: Any = ...,
        steel_exposure: Any = ..., deflection_limit: Any = ...,
        overhang_deflection_limit: Any = ..., long_term_limit: Any = ...,
        long_term_factor: Any = ..., punching_depth: Any = ..., collision_phi: Any = ...,
        top_cover: Any = ..., bottom_cover: Any = ..., edge_thickness: Any = ...,
        shrinkage_share: Any = ..., crack_cover: Any = ..., distribution_basis: Any = ...,
        doubly_reinforced: Any = ...) -> dict[str, Any]: ...
class _Search:
    def __call__(self, *, layout: Any = ..., same_spacing: Any = ...,
        size_difference: Any = ..., lighter_distribution: Any = ..., lap_room: Any = ...,
        one_size: Any = ..., sizes: Any = ..., least_spacing: Any = ...,
        greatest_spacing: Any = ..., spacing_step: Any = ...,
        depth_step: Any = ...) -> dict[str, Any]: ...
class _BarPrice:
    def __call__(self, *, product: Any = ..., size: Any = ..., per_length: Any = ...,
        per_weight: Any = ...) -> dict[str, Any]: ...
class _Prices:
    bars: _BarPrice
    def __call__(self, *, currency: Any = ..., concrete: Any = ...,
        lightweight_concrete: Any = ..., placing: Any = ..., bars: Any = ...) -> dict[str, Any]: ...
class _SweepTable:
    def __call__(self, *, mode: Any = ..., vary: Any = ..., table: Any = ..., sheet: Any = ...,
        encoding: Any = ..., columns: Any = ..., steady: Any = ...,
        plot: Any = ...) -> dict[str, Any]: ...
class _Statistic:
    def __call__(self, *, bias: Any = ..., cov: Any = ..., distribution: Any = ...,
        source: Any = ...) -> dict[str, Any]: ...
class _Placing:
    def __call__(self, *, mean: Any = ..., deviation: Any = ...,
        source: Any = ...) -> dict[str, Any]: ...
class _ReliabilityTable:
    concrete_strength: _Statistic; frp_strength: _Statistic; frp_modulus: _Statistic
    steel_strength: _Statistic; depth: _Placing; dead: _Statistic; surfacing: _Statistic
    live: _Statistic; overload: _Statistic; analysis: _Statistic; crushing_model: _Statistic
    rupture_model: _Statistic; shear_model: _Statistic; stirrup_model: _Statistic
    punching_model: _Statistic; splice_model: _Statistic; steel_flexure_model: _Statistic
    steel_shear_model: _Statistic; steel_punching_model: _Statistic
    def __call__(self, *, target: Any = ..., samples: Any = ..., seed: Any = ...,
        years: Any = ..., retention: Any = ..., concrete_strength: Any = ...,
        frp_strength: Any = ..., frp_modulus: Any = ..., steel_strength: Any = ...,
        depth: Any = ..., dead: Any = ..., surfacing: Any = ..., live: Any = ...,
        overload: Any = ..., analysis: Any = ..., crushing_model: Any = ...,
        rupture_model: Any = ..., shear_model: Any = ..., stirrup_model: Any = ...,
        punching_model: Any = ..., splice_model: Any = ..., steel_flexure_model: Any = ...,
        steel_shear_model: Any = ..., steel_punching_model: Any = ...) -> dict[str, Any]: ...
class _Geometry:
    def __call__(self, *, girders: Any = ..., spacing: Any = ..., spacings: Any = ...,
        overhang: Any = ..., overhangs: Any = ..., thickness: Any = ..., sacrificial: Any = ...,
        girder: Any = ..., flange: Any = ..., web: Any = ..., length: Any = ...,
        overhang_thickness: Any = ..., overhang_thickening: Any = ..., tip_thickness: Any = ...,
        skew: Any = ..., main_bars: Any = ..., ends: Any = ...) -> dict[str, Any]: ...
class _LineLoad:
    def __call__(self, *, name: Any = ..., at: Any = ..., weight: Any = ...,
        type: Any = ...) -> dict[str, Any]: ...
class _AreaLoad:
    def __call__(self, *, name: Any = ..., start: Any = ..., end: Any = ..., weight: Any = ...,
        type: Any = ...) -> dict[str, Any]: ...
class _Factors:
    def __call__(self, *, dead: Any = ..., surfacing: Any = ..., live: Any = ...,
        overload: Any = ..., permit: Any = ..., service_live: Any = ...) -> dict[str, Any]: ...
class _Loads:
    line: _LineLoad; area: _AreaLoad; factors: _Factors
    def __call__(self, *, vehicle: Any = ..., wearing_surface: Any = ..., services: Any = ...,
        pedestrians: Any = ..., live_positive: Any = ..., live_negative: Any = ...,
        live_overhang: Any = ..., analysis: Any = ..., strip_width: Any = ...,
        strip_width_positive: Any = ..., strip_width_negative: Any = ...,
        strip_width_overhang: Any = ..., line: Any = ..., area: Any = ...,
        factors: Any = ...) -> dict[str, Any]: ...
class _VehicleTable:
    def __call__(self, *, gauge: Any = ..., lane: Any = ..., patch_across: Any = ...,
        patch_along: Any = ..., impact: Any = ..., presence: Any = ..., clearance: Any = ...,
        overhang_clearance: Any = ..., name: Any = ..., wheel: Any = ...,
        pressure: Any = ...) -> dict[str, Any]: ...
class _EdgeBarrier:
    def __call__(self, *, width: Any = ..., weight: Any = ..., centroid: Any = ...,
        line_load: Any = ..., continuous: Any = ...) -> dict[str, Any]: ...
class _Barrier:
    left: _EdgeBarrier; right: _EdgeBarrier
    def __call__(self, *, width: Any = ..., weight: Any = ..., centroid: Any = ...,
        line_load: Any = ..., continuous: Any = ..., left: Any = ...,
        right: Any = ...) -> dict[str, Any]: ...
class _EdgeCollision:
    def __call__(self, *, moment: Any = ..., tension: Any = ..., level: Any = ...,
        height: Any = ..., wall_moment: Any = ..., beam_moment: Any = ..., segment: Any = ...,
        vertical_force: Any = ..., vertical_length: Any = ...) -> dict[str, Any]: ...
class _Collision:
    left: _EdgeCollision; right: _EdgeCollision
    def __call__(self, *, moment: Any = ..., tension: Any = ..., level: Any = ...,
        height: Any = ..., wall_moment: Any = ..., beam_moment: Any = ..., segment: Any = ...,
        vertical_force: Any = ..., vertical_length: Any = ..., left: Any = ...,
        right: Any = ...) -> dict[str, Any]: ...
class _Sidewalk:
    def __call__(self, *, name: Any = ..., start: Any = ..., end: Any = ..., weight: Any = ...,
        pedestrians: Any = ..., shielded: Any = ...) -> dict[str, Any]: ...
class _Median:
    def __call__(self, *, name: Any = ..., start: Any = ..., end: Any = ..., weight: Any = ...,
        barrier_weight: Any = ...) -> dict[str, Any]: ...
class _Permit:
    def __call__(self, *, name: Any = ..., wheel: Any = ..., gauge: Any = ...,
        patch_across: Any = ..., patch_along: Any = ..., impact: Any = ..., clearance: Any = ...,
        escorted: Any = ...) -> dict[str, Any]: ...
class _TemporaryBarrier:
    def __call__(self, *, width: Any = ..., weight: Any = ...,
        centroid: Any = ...) -> dict[str, Any]: ...
class _Stage:
    barrier: _TemporaryBarrier; collision: _EdgeCollision
    def __call__(self, *, name: Any = ..., girders: Any = ..., overhang: Any = ...,
        barrier: Any = ..., collision: Any = ...) -> dict[str, Any]: ...
class _Pier:
    def __call__(self, *, length: Any = ..., count: Any = ...,
        strain: Any = ...) -> dict[str, Any]: ...
class _PlateTable:
    def __call__(self, *, span: Any = ..., ends: Any = ..., end_beam: Any = ...,
        girder_stiffness: Any = ..., girder_torsion: Any = ..., barrier_stiffness: Any = ...,
        barrier_torsion: Any = ..., cracking: Any = ..., cracked_across: Any = ...,
        cracked_along: Any = ..., average: Any = ..., mesh: Any = ...) -> dict[str, Any]: ...
class _MainLayer:
    def __call__(self, *, product: Any = ..., size: Any = ..., spacing: Any = ...,
        lap: Any = ..., cover: Any = ..., hooked: Any = ...) -> dict[str, Any]: ...
class _Layer:
    def __call__(self, *, product: Any = ..., size: Any = ..., spacing: Any = ...,
        lap: Any = ...) -> dict[str, Any]: ...
class _ExtraBars:
    def __call__(self, *, size: Any = ..., every: Any = ...) -> dict[str, Any]: ...
class _EndBars:
    def __call__(self, *, size: Any = ..., every: Any = ...,
        zone: Any = ...) -> dict[str, Any]: ...
class _PierBars:
    def __call__(self, *, size: Any = ..., between: Any = ...) -> dict[str, Any]: ...
class _DeckBars:
    bottom_main: _MainLayer; top_main: _MainLayer; bottom_distribution: _Layer
    top_distribution: _Layer; top_extra: _ExtraBars; bottom_end: _EndBars; top_end: _EndBars
    bottom_end_distribution: _EndBars; top_end_distribution: _EndBars; top_pier: _PierBars
    bottom_pier: _PierBars
    def __call__(self, *, bottom_main: Any = ..., top_main: Any = ...,
        bottom_distribution: Any = ..., top_distribution: Any = ..., top_extra: Any = ...,
        bottom_end: Any = ..., top_end: Any = ..., bottom_end_distribution: Any = ...,
        top_end_distribution: Any = ..., top_pier: Any = ...,
        bottom_pier: Any = ...) -> dict[str, Any]: ...
class _Mat:
    def __call__(self, *, product: Any = ..., cover: Any = ...) -> dict[str, Any]: ...
class _Repair:
    def __call__(self, *, age: Any = ..., every: Any = ...,
        cost: Any = ...) -> dict[str, Any]: ...
class _Alternative:
    top: _Mat; bottom: _Mat; repairs: _Repair
    def __call__(self, *, top: Any = ..., bottom: Any = ..., thickness: Any = ...,
        life: Any = ..., removal: Any = ..., repairs: Any = ...) -> dict[str, Any]: ...
class _LightweightAlternative:
    top: _Mat; bottom: _Mat; repairs: _Repair
    def __call__(self, *, top: Any = ..., bottom: Any = ..., thickness: Any = ...,
        life: Any = ..., removal: Any = ..., repairs: Any = ...,
        weight: Any = ...) -> dict[str, Any]: ...
class _Compare:
    steel: _Alternative; hybrid: _Alternative; frp: _Alternative
    lightweight: _LightweightAlternative
    def __call__(self, *, alternatives: Any = ..., methods: Any = ..., thickness: Any = ...,
        years: Any = ..., discount_rate: Any = ..., example: Any = ..., steel: Any = ...,
        hybrid: Any = ..., frp: Any = ..., lightweight: Any = ...) -> dict[str, Any]: ...
class _Truck:
    def __call__(self, *, gauge: Any = ..., lane: Any = ..., patch_across: Any = ...,
        patch_along: Any = ..., impact: Any = ..., presence: Any = ..., clearance: Any = ...,
        overhang_clearance: Any = ..., name: Any = ..., axles: Any = ...,
        spacings: Any = ...) -> dict[str, Any]: ...
class _RatingTable:
    trucks: _Truck
    def __call__(self, *, vehicles: Any = ..., trucks: Any = ..., strength: Any = ...,
        top_cover: Any = ..., bottom_cover: Any = ..., thickness_loss: Any = ...,
        top_bar_loss: Any = ..., bottom_bar_loss: Any = ..., overlay: Any = ...,
        overlay_weight: Any = ..., condition: Any = ...) -> dict[str, Any]: ...
class _Deck:
    project: _Project; concrete: _ConcreteTable; products: _Product; confirm: _Confirmation
    provisions: _Provisions; design: _Search; prices: _Prices; sweep: _SweepTable
    reliability: _ReliabilityTable; geometry: _Geometry; loads: _Loads; vehicle: _VehicleTable
    overload: _VehicleTable; barrier: _Barrier; collision: _Collision; sidewalks: _Sidewalk
    medians: _Median; permits: _Permit; stages: _Stage; pier: _Pier; plate: _PlateTable
    bars: _DeckBars; compare: _Compare; rating: _RatingTable
    def __call__(self, *, title: Any = ..., units: Any = ..., project: Any = ...,
        concrete: Any = ..., products: Any = ..., profile: Any = ..., amend: Any = ...,
        confirm: Any = ..., provisions: Any = ..., design: Any = ..., prices: Any = ...,
        sweep: Any = ..., reliability: Any = ..., code: Any = ..., method: Any = ...,
        geometry: Any = ..., loads: Any = ..., vehicle: Any = ..., overload: Any = ...,
        barrier: Any = ..., collision: Any = ..., sidewalks: Any = ..., medians: Any = ...,
        permits: Any = ..., stages: Any = ..., pier: Any = ..., plate: Any = ..., bars: Any = ...,
        compare: Any = ..., rating: Any = ...) -> Deck: ...
class _PanelTable:
    def __call__(self, *, width: Any = ..., length: Any = ..., joints: Any = ...,
        shear_width: Any = ...) -> dict[str, Any]: ...
class _Lifting:
    def __call__(self, *, method: Any = ..., straps: Any = ..., positions: Any = ...,
        inset: Any = ..., strength: Any = ..., impact: Any = ..., transport_strength: Any = ...,
        transport_impact: Any = ...) -> dict[str, Any]: ...
class _Panel:
    project: _Project; concrete: _ConcreteTable; products: _Product; confirm: _Confirmation
    provisions: _Provisions; design: _Search; prices: _Prices; sweep: _SweepTable
    reliability: _ReliabilityTable; geometry: _Geometry; loads: _Loads; vehicle: _VehicleTable
    overload: _VehicleTable; barrier: _Barrier; collision: _Collision; sidewalks: _Sidewalk
    medians: _Median; permits: _Permit; stages: _Stage; pier: _Pier; plate: _PlateTable
    bars: _DeckBars; compare: _Compare; rating: _RatingTable; panel: _PanelTable; lifting: _Lifting
    def __call__(self, *, title: Any = ..., units: Any = ..., project: Any = ...,
        concrete: Any = ..., products: Any = ..., profile: Any = ..., amend: Any = ...,
        confirm: Any = ..., provisions: Any = ..., design: Any = ..., prices: Any = ...,
        sweep: Any = ..., reliability: Any = ..., code: Any = ..., method: Any = ...,
        geometry: Any = ..., loads: Any = ..., vehicle: Any = ..., overload: Any = ...,
        barrier: Any = ..., collision: Any = ..., sidewalks: Any = ..., medians: Any = ...,
        permits: Any = ..., stages: Any = ..., pier: Any = ..., plate: Any = ..., bars: Any = ...,
        compare: Any = ..., rating: Any = ..., panel: Any = ..., lifting: Any = ...) -> Panel: ...
class _BeamGeometry:
    def __call__(self, *, spans: Any = ..., shape: Any = ..., width: Any = ...,
        depth: Any = ..., flange_width: Any = ..., flange_thickness: Any = ...,
        support_width: Any = ..., end_length: Any = ...) -> dict[str, Any]: ...
class _PointLoad:
    def __call__(self, *, at: Any = ..., dead: Any = ...,
        live: Any = ...) -> dict[str, Any]: ...
class _BeamLoads:
    points: _PointLoad
    def __call__(self, *, dead: Any = ..., live: Any = ..., dead_area: Any = ...,
        live_area: Any = ..., surfacing: Any = ..., tributary: Any = ..., points: Any = ...,
        sustained: Any = ..., fatigue: Any = ...) -> dict[str, Any]: ...
class _MainBars:
    def __call__(self, *, product: Any = ..., size: Any = ..., count: Any = ...,
        rows: Any = ..., spacing: Any = ..., cover: Any = ...) -> dict[str, Any]: ...
class _StirrupBars:
    def __call__(self, *, product: Any = ..., size: Any = ..., spacing: Any = ...,
        legs: Any = ..., bend_radius: Any = ...) -> dict[str, Any]: ...
class _Spaced:
    def __call__(self, *, product: Any = ..., size: Any = ...,
        spacing: Any = ...) -> dict[str, Any]: ...
class _BeamBars:
    bottom: _MainBars; top: _MainBars; stirrups: _StirrupBars; transverse: _Spaced
    def __call__(self, *, bottom: Any = ..., top: Any = ..., stirrups: Any = ...,
        transverse: Any = ...) -> dict[str, Any]: ...
class _Beam:
    project: _Project; concrete: _ConcreteTable; products: _Product; confirm: _Confirmation
    provisions: _Provisions; design: _Search; prices: _Prices; sweep: _SweepTable
    reliability: _ReliabilityTable; geometry: _BeamGeometry; loads: _BeamLoads; bars: _BeamBars
    def __call__(self, *, title: Any = ..., units: Any = ..., project: Any = ...,
        concrete: Any = ..., products: Any = ..., profile: Any = ..., amend: Any = ...,
        confirm: Any = ..., provisions: Any = ..., design: Any = ..., prices: Any = ...,
        sweep: Any = ..., reliability: Any = ..., code: Any = ..., geometry: Any = ...,
        loads: Any = ..., bars: Any = ...) -> Beam: ...
class _ShearModel:
    def __call__(self, *, b: Any = ..., d: Any = ..., h: Any = ..., a: Any = ...,
        a_d: Any = ..., fc: Any = ..., Ec: Any = ..., density: Any = ..., Ef: Any = ...,
        rho: Any = ..., Af: Any = ..., aggregate: Any = ..., strain: Any = ..., Mf: Any = ...,
        Vf: Any = ..., concrete: Any = ..., fibre: Any = ..., shape: Any = ...,
        options: Any = ...) -> Any: ...
class _ShearModels:
    aci_440_1r_06: _ShearModel; liu_2011: _ShearModel; aci_440_11_22: _ShearModel
    aashto_gfrp_2018: _ShearModel; csa_s806_02: _ShearModel; csa_s806_12: _ShearModel
    jsce_1997: _ShearModel; tottori_wakui_1993: _ShearModel; michaluk_1998: _ShearModel
    deitz_1999: _ShearModel; wegian_abdalla_2005: _ShearModel; razaqpur_isgor_2006: _ShearModel
    el_sayed_2006: _ShearModel; nehdi_2007: _ShearModel; razaqpur_spadea_2010: _ShearModel
    thomas_ramadass_2015: _ShearModel; bentz_collins_2006: _ShearModel
    el_sayed_benmokrane_2008: _ShearModel; hoult_2008: _ShearModel; fiberdeck: _ShearModel
    def __iter__(self) -> Iterator[_ShearModel]: ...
class _PunchingModel:
    def __call__(self, *, c1: Any = ..., c2: Any = ..., diameter: Any = ..., area: Any = ...,
        b0: Any = ..., b0_outer: Any = ..., d: Any = ..., h: Any = ..., fc: Any = ...,
        Ec: Any = ..., density: Any = ..., Ef: Any = ..., rho: Any = ..., ffu: Any = ...,
        aggregate: Any = ..., span: Any = ..., slab_size: Any = ..., continuity: Any = ...,
        rho_x: Any = ..., rho_y: Any = ..., Ef_x: Any = ..., Ef_y: Any = ..., concrete: Any = ...,
        fibre: Any = ..., shape: Any = ..., edges: Any = ..., options: Any = ...) -> Any: ...
class _PunchingModels:
    aci_440_1r_06: _PunchingModel; aci_440_11_22: _PunchingModel; aashto_gfrp_2018: _PunchingModel
    csa_s806_12: _PunchingModel; jsce_1997: _PunchingModel; aci_318_02: _PunchingModel
    nzs_3101_2006: _PunchingModel; eurocode_2_1992: _PunchingModel; bs_8110_1997: _PunchingModel
    mc_1990: _PunchingModel; el_ghandour_1999: _PunchingModel; el_ghandour_2000: _PunchingModel
    matthys_taerwe_2000: _PunchingModel; ospina_2003: _PunchingModel; el_gamal_2005: _PunchingModel
    el_gamal_2005_continuity: _PunchingModel; muttoni_2008: _PunchingModel
    jacobson_2005: _PunchingModel; fiberdeck: _PunchingModel
    def __iter__(self) -> Iterator[_PunchingModel]: ...
class _FlexureModel:
    def __call__(self, *, b: Any = ..., d: Any = ..., fc: Any = ..., Ef: Any = ...,
        ffu: Any = ..., rho: Any = ..., Af: Any = ..., concrete: Any = ..., fibre: Any = ...,
        options: Any = ...) -> Any: ...
class _FlexureModels:
    aci_440_1r_06: _FlexureModel
    def __iter__(self) -> Iterator[_FlexureModel]: ...
class _DeflectionModel:
    def __call__(self, *, b: Any = ..., h: Any = ..., d: Any = ..., L: Any = ..., a: Any = ...,
        patch: Any = ..., P: Any = ..., w: Any = ..., fc: Any = ..., Ec: Any = ...,
        density: Any = ..., Ef: Any = ..., ffu: Any = ..., rho: Any = ..., Af: Any = ...,
        A2: Any = ..., d2: Any = ..., E2: Any = ..., f2: Any = ..., Mcr: Any = ...,
        concrete: Any = ..., fibre: Any = ..., support: Any = ..., initial_cracks: Any = ...,
        options: Any = ...) -> Any: ...
class _DeflectionModels:
    gross: _DeflectionModel; cracked: _DeflectionModel; branson_1965: _DeflectionModel
    brown_1993: _DeflectionModel; aci_440_1r_03: _DeflectionModel; aci_440_1r_06: _DeflectionModel
    aci_440_1r_15: _DeflectionModel; aci_440_11_22: _DeflectionModel
    bischoff_scanlon_2007: _DeflectionModel; benmokrane_2005: _DeflectionModel
    razaqpur_2000: _DeflectionModel; liu_2011: _DeflectionModel; fiberdeck: _DeflectionModel
    def __iter__(self) -> Iterator[_DeflectionModel]: ...

deck: _Deck
panel: _Panel
beam: _Beam
shear: _ShearModels
punching: _PunchingModels
flexure: _FlexureModels
deflection: _DeflectionModels
