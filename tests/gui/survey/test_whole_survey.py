from tests.support import CASES, pdf_pages


def new_ship_with(user, technical_file):
    user.click("New ship", then=lambda: user.type("MV Test & Trial\t9074729\tMalta\t1 May 2009\n"))

    def add_engine():
        user.type("Generator 1")
        user.click("Load the technical file", file=CASES / "engines" / technical_file)
        user.click("Add")

    user.click("Add an engine", then=add_engine)
    user.go("Survey")
    user.click("Start a survey", then=lambda: user.type("\t\tPort Example\t\tA. Sample\n"))
    user.go("Generator 1", "Documents")
    user.click("The nameplate agrees")
    user.click("The certificate agrees")
    user.click("All the rest were sighted")
    user.click("Is all the work in the maintenance records also in the record book?: Yes")


def test_a_whole_survey_by_clicks_and_keys(user, tmp_path):
    new_ship_with(user, "genset.toml")
    user.go("Record book")
    user.click("Import", file=CASES / "core/book-clean/book.csv")
    user.click("Add an entry")
    user.type("2 Nov 2026\tInjection pump\t4\t0417\t0417\tC/E\n")
    user.click("Close")
    assert "2 Nov 2026 | Injection pump | 4 | 0417 | 0417 | 0417 | C/E | Satisfactory" in user.text()

    user.click("Are all the entries of the ship's book here?: Yes")
    user.click("Next")
    user.type("=" * (7 * 6 + 1))
    assert "Charge air pressure" in user.text()
    user.type("60\n1.6\n")
    user.type("cac-51\n")
    user.click("Are the instruments for the operating values in calibration?: Yes")
    assert user.session.engine.verdict == "compliant"

    case = CASES / "core/measure-within"
    user.go("Measurement")
    user.click("Import a test sheet or readings", file=case / "test.toml")
    user.click("Import readings", file=case / "readings.csv")
    assert "8.6 g/kWh" in user.text() and user.session.engine.verdict == "incomplete"
    user.cell("Readings and results by mode", "Turbocharger speed", 2)
    user.paste("\n".join("\t".join([value] * 5) for value in ("30000", "30", "36", "44", "310", "38", "22")))
    user.tab("Test")
    user.fill("Pipe diameter", "0,5\t6\t2\t")
    user.tab("Analysers")
    for gas, kind in (("NOx", "CLD"), ("CO2", "NDIR")):
        span = next(a.span_gas for a in user.session.engine.measurement.sheet.analyser if a.gas == gas)
        for place, text in ((2, kind), (4, span * 5 / 4), (6, "1 Jan 2028")):
            user.cell("Analysers", gas, place)
            user.type(f"{text}\n")
    for each in user.session.engine.measurement.sheet.instrument:
        user.cell("Instruments", each.measures.capitalize(), 3)
        user.paste("0.4")

    user.restart()
    assert "Generator 1 · Measurement" in user.text()
    user.save_report(tmp_path / "report")
    first, *rest = pdf_pages(tmp_path / "report.pdf")
    assert "MV Test & Trial" in first and "9074729" in first and "Port Example" in first
    assert "Compliant" in first and "Incomplete" not in first and "Non-compliant" not in first
    assert "8.6 g/kWh" in " ".join(rest)

    user.go("Generator 1", "Checklist")
    user.cell("Items of the checklist", "Charge air cooler")
    user.fill("Found", "CAC-5I\n")
    assert "Was CAC-51 meant?" in user.text()
    assert "Covered by the measurement" in user.text()
    user.go("Measurement")
    user.click("Remove the measurement", then=lambda: user.click("Remove the measurement"))
    user.save_report(tmp_path / "second.pdf")
    assert "Non-compliant" in pdf_pages(tmp_path / "second.pdf")[0]


def test_a_makers_real_component_list_from_import_to_pdf(user, tmp_path):
    new_ship_with(user, "volvo.toml")
    user.go("Technical file")
    assert "20550757, 20950117, 21053833, 21079398, 21079397" in user.text()
    assert "10.4 g/kWh" in user.text()  # 45 × 1500^−0.2 = 10.42
    user.go("Record book")
    user.click("Are all the entries of the ship's book here?: Yes")
    user.click("Next")
    user.type("20814594\n3884159\n" + "042\n" * 5 + "42\n")
    assert "Cylinder 6: Injector nozzle 42 is not approved" in user.text()
    user.click("Next")
    user.type("3829087\n" * 6 + "20950810\n21079397\n" + "3817512\n" * 6 + "21420532\n3819675\n")
    user.click("Are the control settings as built, or as an amendment allows?: Yes")
    assert [f.rule for f in user.session.engine.findings if f.severity != "note"] == ["unapproved-component"]
    user.save_report(tmp_path / "volvo.pdf")
    first, *rest = pdf_pages(tmp_path / "volvo.pdf")
    assert "Non-compliant" in first and "Was 042 meant?" in first and "21079397" in " ".join(rest)
