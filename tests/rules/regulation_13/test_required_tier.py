import pytest

from surveyor_app.domain.ship.ship import Engine, Ship
from surveyor_app.rules.regulation_13.required_tier import applicability_of
from surveyor_app.services.ship import ship_edits
from tests.support import brief, engine_file, pdf_pages, with_engine


def scope(built, file=None, ship=None, **installation):
    engine = Engine(name="E", position=0, technical_file=file or engine_file(), installation=installation)
    return applicability_of(Ship(name="S", constructed_on=built, **ship or {}), engine)


def tier_iii_in(found):
    return {need.area.id for need in found.areas if need.tier_iii}


@pytest.mark.parametrize(
    ("built", "installation", "tier"),
    [
        ("1999-12-31", {}, None),
        ("2000-01-01", {}, "I"),
        ("2010-12-31", {}, "I"),
        ("2011-01-01", {}, "II"),
        ("2005-01-01", {"origin": "identical"}, "I"),
        ("2005-01-01", {"origin": "replacement", "changed_on": "2012-01-01"}, "II"),
        ("1985-01-01", {"origin": "added", "changed_on": "2003-01-01"}, "I"),
        ("1985-01-01", {"origin": "modified", "changed_on": "2020-01-01"}, "I"),
        ("2005-01-01", {"origin": "uprated", "changed_on": "2020-01-01"}, "I"),
        ("2015-01-01", {"emergency_only": True}, None),
    ],
)
def test_the_tier(built, installation, tier):
    found = scope(built, **installation)
    assert (found.applies, found.tier) == (tier is not None, tier)


def test_130_kw_is_not_covered():
    assert [scope("2015-01-01", with_engine(rated_power_kw=kw)).applies for kw in (130, 131)] == [False, True]


def test_a_missing_date_is_never_an_exemption():
    assert scope(None).applies is scope("1995-01-01", origin="added").applies is None


def test_the_approved_method():
    big = with_engine(rated_power_kw=5001)
    assert scope("1990-01-01", big, litres_per_cylinder=90).applies is None
    assert scope("1990-01-01", big, approved_method="fitted").tier == "I"
    assert scope("1989-12-31", big).applies is scope("1995-01-01", big, litres_per_cylinder=89).applies is False


@pytest.mark.parametrize(
    ("built", "ship", "count"),
    [
        ("2015-12-31", {}, 0),
        ("2016-01-01", {}, 2),
        ("2021-01-01", {}, 4),
        ("2025-01-01", {}, 5),
        ("2026-09-01", {}, 6),
        ("2026-10-01", {"contract_on": "2026-02-28"}, 5),
        ("2026-10-01", {"contract_on": "2026-02-28", "delivered_on": "2030-03-01"}, 6),
        ("2022-01-01", {"recreational": True, "length_m": 23}, 0),
        ("2020-01-01", {"recreational": True, "length_m": 30, "gross_tonnage": 499}, 0),
        ("2022-01-01", {"recreational": True, "length_m": 30, "gross_tonnage": 499}, 4),
        ("2022-01-01", {"propulsion_kw": 700}, 4),
        ("2022-01-01", {"propulsion_kw": 700, "small_propulsion_waiver": "F/1"}, 0),
    ],
)
def test_tier_iii_areas(built, ship, count):
    assert len(tier_iii_in(scope(built, ship=ship))) == count


def test_a_tier_ii_engine_may_not_trade_where_it_needs_tier_iii(yard):
    yard.add().change(yard.data.ship, constructed_on="2022-01-01").complete()
    assert yard.result().verdict == "compliant" and "Check with the flag" in yard.printed()
    assert brief(yard.change(yard.data.ship, areas=["baltic"]).result().findings) == [("tier-iii-area", "deviation")]


def test_too_low_a_tier_is_a_deviation(yard):
    assert ("wrong-tier", "deviation") in brief(yard.add(with_engine(tier="I")).result().findings)


def test_an_emergency_generator_needs_no_technical_file(yard):
    yard.add().complete().apply(ship_edits.add_engine(yard.data, "Emergency generator"))
    yard.change(yard.engine(1), installation={"emergency_only": True})
    assert yard.whole().verdict == "compliant" and "Exempt" in pdf_pages(yard.pdf())[0]
