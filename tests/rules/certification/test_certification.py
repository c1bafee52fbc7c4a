from decimal import Decimal

import pytest

from surveyor_app.domain.certification.certification import Certification, member_details
from surveyor_app.domain.measurement.cycles import CYCLES
from surveyor_app.domain.ship.ship import Engine, Ship
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.survey.survey import Inspection, Measurement, Survey
from surveyor_app.rules.certification.family_and_group import family_findings
from surveyor_app.rules.survey.judge_survey import judge_survey
from surveyor_app.rules.technical_file.parent_data import parent_findings
from surveyor_app.services.issuing import documents
from tests.support import TODAY, Trial, brief, engine_file, pdf_pages, with_engine

MEMBER = {d.key: d.options[0] if d.options else "100" for d in member_details()} | {"nox": "8.0", "speed": "720"}
PARENT = MEMBER | {"parent": "Yes", "nox": "8.5"}
SPECIFIED = {"max_inlet": "2", "max_back": "3"}


def family(concept, *members, **details):
    return brief(family_findings(with_engine(concept=concept), Certification(members=members, details=details)))


@pytest.mark.parametrize(
    ("concept", "other", "expected"),
    [
        ("family", {}, []),
        ("family", {"stroke": "115", "cylinders": "8", "layout": "V"}, []),
        ("family", {"stroke": "115.1"}, [("family-differs", "deviation")]),
        *(
            ("family", {d.key: "other"}, [("family-differs", "deviation")])
            for d in member_details()
            if d.clause[:3] == "4.3" and d.key != "layout"
        ),
        ("family", {"cooling": ""}, [("family-not-stated", "open")]),
        ("family", {"nox": "high"}, [("family-not-stated", "open")]),
        ("family", {"nox": "8.5"}, []),
        ("family", {"nox": "8.51"}, [("wrong-parent", "deviation")]),
        ("family", {"parent": "Yes"}, [("wrong-parent", "open")]),
        # Tier II allows 9.2 at the file's 900 rpm, 9.0 at 1000 and 8.2 at 1500.
        ("family", {"speed": "1000"}, [("family-limit", "open")]),
        ("family", {"speed": "1500"}, [("family-limit", "deviation"), ("family-limit", "open")]),
        ("family", {"charging": "Pulsating", "cooler": "two-stage"}, []),
        ("group", {}, []),
        ("group", {"bore": "101", "stroke": "101"}, [("group-differs", "open")]),
        ("group", {"power": "90", "speed": "700"}, [("group-differs", "open")]),
        ("group", {"charging": "Pulsating", "bore": "101"}, [("group-differs", "deviation")]),
    ],
)
def test_families_and_groups(concept, other, expected):
    assert family(concept, PARENT, MEMBER | other) == expected


def test_a_group_may_have_its_declared_range_of_ratings():
    found = [
        family("group", PARENT, MEMBER | {"power": power}, least_power="90", most_power="100") for power in ("90", "89")
    ]
    assert found == [[], [("group-differs", "open")]]


def on_the_bed(case="core/measure-within", **cells):
    trial = Trial.of(case).documented().with_sheet(survey="pre-certification").with_engine(concept="individual")
    instruments = [
        each.replace(calibrated_on=trial.sheet.date, deviation_of="absolute" if each.measures == "pressure" else None)
        for each in trial.sheet.instrument
    ]
    trial.file = trial.file.replace(approval={})
    return trial.with_sheet(instrument=instruments).with_cells(
        **{"inlet_depression_kpa": 2, "back_pressure_kpa": 3} | cells
    )


def certified(trial, members=(), **details):
    engine, holder = (
        Engine(name="E", position=0, technical_file=trial.file),
        Survey(kind="initial", date=TODAY, certification=True),
    )
    work = Inspection(
        id=f"{holder.id}:{engine.id}",
        survey_id=holder.id,
        engine_id=engine.id,
        measurement=Measurement(sheet=trial.sheet, readings=trial.readings),
        certification=Certification(details=SPECIFIED | details, members=members),
    )
    return judge_survey(ShipData.of([Ship(name="Works"), engine, holder, work]), holder).engines[0]


@pytest.mark.parametrize(
    ("key", "inside", "outside"),
    [
        ("inlet_depression_kpa", "2.3", "2.31"),
        ("inlet_depression_kpa", "1.7", "1.69"),
        ("back_pressure_kpa", "3.65", "3.66"),
        ("back_pressure_kpa", "2.35", "2.34"),
    ],
)
def test_intake_and_exhaust_conditions(key, inside, outside):
    assert [brief(certified(on_the_bed(**{key: each})).findings) for each in (inside, outside)] == [
        [],
        [("intake-exhaust-condition", "open")],
    ]


@pytest.mark.parametrize(
    ("speed", "torque_pct", "off"),
    [
        (909, 75, False),
        (909.1, 75, True),
        (891, 75, False),
        (890.9, 75, True),
        (900, 77, False),
        (900, 77.1, True),
        (900, 73, False),
        (900, 72.9, True),
    ],
)
def test_speed_and_torque_tolerances(speed, torque_pct, off):
    trial = on_the_bed()
    power = float(trial.file.engine.rated_power_kw) * torque_pct / 100 * speed / 900
    assert (
        brief(certified(trial.with_cells(2, speed_rpm=speed, power_kw=power)).findings)
        == [("load-off-point", "open")] * off
    )


@pytest.mark.parametrize(
    ("engine", "exponents"), [({"aspiration": "natural"}, (1, 0.7)), ({}, (0.7, 1.5)), ({"fuel": "gas"}, (1.2, 0.6))]
)
@pytest.mark.parametrize(("f_a", "outside"), [(0.9305, False), (0.9295, True), (1.0695, False), (1.0705, True)])
def test_the_test_condition_parameter(engine, exponents, f_a, outside):
    trial = on_the_bed("measure/gas-only" if "fuel" in engine else "core/measure-within").with_engine(
        concept="family", **engine
    )
    barometer = 99 / (f_a / (303.15 / 298) ** exponents[1]) ** (1 / exponents[0])
    result = trial.with_cells(intake_temp_c=30, relative_humidity_pct=0, barometer_kpa=barometer).run()
    assert result.modes[0].value("f_a") == pytest.approx(f_a)
    assert any(each.rule == "test-condition" for each in result.findings) == outside


@pytest.mark.parametrize(
    ("share", "torque", "wrong"),
    [
        (0.7, 0.7, False),
        (0.69, 0.7, True),
        (0.6, 0.5, False),
        (0.5, 0.5, True),
        (0.75, 0.8, False),
        (0.8, 0.8, True),
        (0.7, None, False),
        (0.71, None, True),
        (0.6, None, False),
        (0.59, None, True),
    ],
)
def test_the_intermediate_speed(share, torque, wrong):
    trial = on_the_bed("measure/c1")
    rated = trial.file.engine.rated_speed_rpm
    result = certified(
        trial.with_engine(intermediate_speed_rpm=rated * Decimal(str(share))),
        max_torque_speed=str(rated * Decimal(str(torque or 0))),
    )
    assert any(each.rule == "intermediate-speed" for each in result.findings) == wrong


@pytest.mark.parametrize("venue", ["test-bed", "on-board", "separate-device"])
@pytest.mark.parametrize("concept", ["individual", "group", "family"])
def test_only_a_test_bed_certifies_a_family(venue, concept):
    found = on_the_bed().with_sheet(venue=venue).with_engine(concept=concept).run().findings
    assert any(each.rule == "not-for-a-family" for each in found) == (concept == "family" and venue != "test-bed")


def test_d2_is_recalculated_for_e2_but_not_for_e3():
    result = certified(on_the_bed().with_engine(test_cycles=("D2", "E2", "E3")))
    e2, e3 = result.certification.recalculations
    mass, power = (
        sum(w * m.value(s) for w, m in zip((0.2, 0.5, 0.15, 0.15), result.measurement.modes, strict=False))
        for s in ("q_mNOx", "P")
    )
    assert e2.nox.value == pytest.approx(mass / power)
    assert (e3.lacking, brief(result.findings)) == (CYCLES["E3"][1:], [("other-cycle", "open")])


@pytest.mark.parametrize(
    ("stated", "found"),
    [("8.0", []), ("7.9", [("parent-data-differs", "open")]), ("8.1", [("parent-data-differs", "open")])],
)
def test_the_parent_data_is_held_against_the_certificate(stated, found):
    file = engine_file()
    test = file.test_bed[0].replace(nox_g_h=[8 * each for each in file.test_bed[0].power_kw])
    assert (
        brief(
            parent_findings(
                file.replace(
                    test_bed=[test], approval={"nox_g_kwh": stated}, engine=file.engine.replace(test_cycles=["D2"])
                )
            )
        )
        == found
    )


@pytest.mark.parametrize(
    ("stated", "role", "differs"),
    [("8.6", "Parent", False), ("8.7", "Parent", True), ("8.7", "Member", False), ("8.5", "Member", True)],
)
def test_the_test_is_held_against_the_certificate(stated, role, differs):
    trial = on_the_bed().with_engine(test_cycles=["D2"])
    trial.file = trial.file.replace(approval={"nox_g_kwh": stated})
    assert brief(certified(trial, role=role).findings) == [("certificate-differs", "open")] * differs


def test_the_forms_are_filled_from_what_was_entered():
    trial = on_the_bed("measure/dual-fuel").with_engine(concept="family")
    result = certified(trial, (PARENT, MEMBER), methane_number="81", bore="340", stroke="400", strokes="4-stroke")
    printed = {
        form: " ".join(pdf_pages(documents.form_pdf(form, Ship(name="Works"), result, trial.file)))
        for form in documents.FORMS
    }
    value = f"{result.measurement.nox_rounded} g/kWh"
    assert all(
        words in printed["test"]
        for words in (*(f"Sheet {n}/5" for n in range(1, 6)), "Section 2", "EN 16726 81", "Ignition Compression", value)
    )
    assert value in printed["certificate"] and "Draft for the Administration" in printed["certificate"]
    assert "Test by chapter 5" in printed["findings"]
    assert all(item.name in printed["file"] for item in trial.file.items)
