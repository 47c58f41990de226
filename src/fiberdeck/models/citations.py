"""The works that the shear and punching models come from, and the study each was read in."""

from fiberdeck.formula import Mark, Reference, Source


def _read_in(place: str, name: str, citation: str = "") -> Source:
    return Reference(name, citation).at(f"as given by {place}", Mark.PRINTED)


def _thomas(name: str, citation: str) -> Source:
    return _read_in("Thomas and Ramadass (2015), Table 1", name, citation)


def _liu(equation: str, name: str, citation: str) -> Source:
    return _read_in(f"Liu (2011), Eq. {equation}", name, citation)


def _jacobson(equation: int, name: str, citation: str = "") -> Source:
    return _read_in(f"Jacobson et al. (2005), Eq. {equation}", name, citation)


def _canterbury(name: str) -> Source:
    """These works are known by name only, without a full citation."""
    return _read_in("the Canterbury thesis, Table 2-3", name)


_JSCE = "Japan Society of Civil Engineers, Concrete Engineering Series 23, 1997"

CSA_S806_02 = _liu("3.2", "CSA S806-02", "Canadian Standards Association, CAN/CSA-S806, 2002")
JSCE_SHEAR = _liu("3.3", "JSCE 1997", _JSCE)
EL_SAYED = _liu(
    "3.4",
    "El-Sayed et al. (2006)",
    "A. K. El-Sayed, E. F. El-Salakawy and B. Benmokrane, ACI Structural Journal 103(2), "
    "235-243, 2006",
)
BENTZ_COLLINS = _liu(
    "5.1",
    "Bentz and Collins (2006)",
    "E. C. Bentz and M. P. Collins, Canadian Journal of Civil Engineering 33(5), 521-534, 2006",
)
HOULT = _liu(
    "5.4",
    "Hoult et al. (2008)",
    "N. A. Hoult, E. G. Sherwood, E. C. Bentz and M. P. Collins, Journal of Composites for "
    "Construction 12(2), 125-133, 2008",
)
TOTTORI_WAKUI = _thomas("Tottori and Wakui (1993)", "S. Tottori and H. Wakui, ACI SP-138, 1993")
MICHALUK = _thomas(
    "Michaluk et al. (1998)",
    "C. R. Michaluk, S. H. Rizkalla, G. Tadros and B. Benmokrane, ACI Structural Journal 95(3), "
    "353-364, 1998",
)
DEITZ = _thomas(
    "Deitz et al. (1999)",
    "D. H. Deitz, I. E. Harik and H. Gesund, 4th International Symposium on Fiber Reinforced "
    "Polymer Reinforcement for Reinforced Concrete Structures, 1999",
)
WEGIAN_ABDALLA = _thomas(
    "Wegian and Abdalla (2005)",
    "F. M. Wegian and H. A. Abdalla, Composite Structures 71(1), 130-138, 2005",
)
RAZAQPUR_ISGOR = _thomas(
    "Razaqpur and Isgor (2006)",
    "A. G. Razaqpur and O. B. Isgor, ACI Structural Journal 103(1), 93-102, 2006",
)
NEHDI = _thomas(
    "Nehdi et al. (2007)",
    "M. Nehdi, H. El-Chabib and A. A. Said, Journal of Materials in Civil Engineering 19(12), "
    "1033-1042, 2007",
)
EL_SAYED_BENMOKRANE = _thomas(
    "El-Sayed and Benmokrane (2008)",
    "A. K. El-Sayed and B. Benmokrane, Canadian Journal of Civil Engineering 35(6), 609-623, 2008",
)
RAZAQPUR_SPADEA = _thomas(
    "Razaqpur and Spadea (2010)",
    "A. G. Razaqpur and S. Spadea, 39th National Congress of the Italian Association of Stress "
    "Analysis (AIAS), 2010",
)

ACI_318 = _jacobson(1, "ACI 318-02", "American Concrete Institute, ACI 318-02, 2002")
EUROCODE_2 = _jacobson(3, "Eurocode 2 (1992)", "Eurocode 2, 1992 edition")
BS_8110 = _jacobson(4, "BS 8110", "British Standards Institution, BS 8110-1:1997")
MC90 = _jacobson(5, "MC90", "Comité Euro-International du Béton, CEB-FIP Model Code 1990, 1993")
JSCE_PUNCHING = _jacobson(6, "JSCE 1997", _JSCE)
MATTHYS_TAERWE = _jacobson(
    7,
    "Matthys and Taerwe (2000)",
    "S. Matthys and L. Taerwe, Journal of Composites for Construction 4(3), 154-161, 2000",
)
EL_GHANDOUR_1999 = _jacobson(8, "El-Ghandour et al. (1999)")
OSPINA = _jacobson(
    9,
    "Ospina et al. (2003)",
    "C. E. Ospina, S. D. B. Alexander and J. J. R. Cheng, ACI Structural Journal 100(5), "
    "589-598, 2003",
)
EL_GHANDOUR_2000 = _canterbury("El-Ghandour et al. (2000)")
EL_GAMAL = _canterbury("El-Gamal et al. (2005)")
NZS_3101 = _canterbury("NZS 3101:2006")
MUTTONI = Reference("Muttoni (2008), adapted to FRP by fiberdeck").at("", Mark.UNCONFIRMED)
EL_GAMAL_CONTINUITY = Reference("El-Gamal et al. (2005)").at("continuity", Mark.UNCONFIRMED)
