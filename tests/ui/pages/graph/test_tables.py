import json
from urllib.parse import parse_qs, urlsplit

import pandas as pd
from playwright.sync_api import expect

import explorer
from explorer import Pdag
from explorer.formats.project_file import unpack, write_project

TRUTH = Pdag(arcs=[("rain", "soil"), ("soil", "crop"), ("crop", "price"), ("tax", "price")])
OBSERVED = explorer.simulate(TRUTH, 400).round(5)
VARIED = explorer.simulate(TRUTH, 200, intervene=["soil"]).round(5)


def says(user, text):
    return expect(user.page.get_by_text(text).filter(visible=True).first)


def learn(user):
    says(user.press("Learn the graph"), "Doubtful edges").to_be_visible()
    return user.settle()


def test_from_the_simulated_table_to_the_report(user):
    says(user.visit("/graph?example=data-lake"), "8 variables, 500 rows").to_be_visible()
    says(learn(user), "You drew Wind → Trout; here they are not joined.").to_be_visible()
    user.press("Plan experiments").press("Plan the experiments").press("Answer from data")
    says(user, "Probability of Yes: under 0.001").to_be_visible()
    user.press("Use these answers")
    says(user, "Log (0)").to_be_visible()
    report = user.press("Record").press("3 Report").download("Download the report")
    text = report.read_text("utf-8")
    assert "2 were tested, 4 were learned from data" in text
    assert "Minnows → Water fleas: believed" in text
    assert "The simulated table (100 rows) gives this direction a probability of over 0.999" in text
    assert text.count("Estimate: ") == 2 and "Before the experiments" in text


def test_an_own_table_is_shown_learned_and_never_stored(user, new_visitor, tmp_path):
    table = OBSERVED.assign(id=range(400), site="A")
    table.loc[3, "soil"] = None
    table.to_csv(tmp_path / "field.csv", index=False, sep=";", decimal=",")
    VARIED.to_csv(tmp_path / "trial.csv", index=False)
    user.visit().upload(tmp_path / "field.csv")
    for text in ("5 variables, 399 rows", "an id or a counter", "constant", "1 of 400 rows"):
        says(user, text).to_be_visible()
    assert learn(user).state("editor")["arcs"] == {("crop", "price"), ("tax", "price")}

    user.press("Plan experiments").press("Plan the experiments").press("Answer from data")
    user.page.get_by_role("dialog").locator("input[type=file]").set_input_files(
        tmp_path / "trial.csv"
    )
    says(user, "399 observed rows against 200").to_be_visible()
    user.settle().press("Use these answers").press("Record").press("To the end")
    assert user.state("lab")["arcs"] == TRUTH.arcs

    link = user.open_menu("File").page.get_by_role("textbox", name="Link").input_value()
    store = json.loads(user.page.evaluate("localStorage['causal-explorer']"))
    steps = json.loads(user.page.evaluate("sessionStorage['causal-explorer-undo']"))
    entries = [store["current"], *store["shelf"], *steps["past"]]
    packed = [*parse_qs(urlsplit(link).query)["project"], *(e["project"] for e in entries)]
    kept = [user.download("Project file").read_text("utf-8")]
    kept += [write_project(*unpack(text)) for text in packed]
    assert all("trial.csv" in text for text in kept[:3])
    cells = [str(abs(cell)) for rows in (OBSERVED, VARIED) for cell in rows.values[:20].flat]
    assert not [cell for cell in cells if len(cell) > 6 and cell in "".join(kept)]

    says(user.visit("/graph"), "Open field.csv again").to_be_visible()
    assert "soil" not in new_visitor().visit("/graph").state("editor")["nodes"]


def test_rows_from_experiments_are_set_aside_and_answer_the_lab(user):
    arms = [OBSERVED.assign(condition="none"), VARIED.assign(condition="watered")]
    user.visit().paste(arms[0].to_csv(index=False) + arms[1].to_csv(index=False, header=False))
    says(user, "may come from several experiments").to_be_visible()
    user.select("Do some rows come from experiments", "condition").page.keyboard.press("Escape")
    says(user, "5 variables, 400 rows").to_be_visible()
    learn(user).press("Plan experiments").press("Plan the experiments").press("Answer from data")
    user.select("The experiment's rows in", "condition = watered")
    says(user, "400 observed rows against 200").to_be_visible()


def test_codes_knowledge_and_an_experiment_that_fails_a_check(user):
    shifted = explorer.simulate(TRUTH, 800)[400:].assign(tax=lambda rows: rows.tax + 2, arm="x")
    table = pd.concat([OBSERVED, shifted])
    table.iloc[:5, 0] = -999
    user.visit().paste(table.to_csv(index=False)).press("Treat as missing")
    user.select("Do some rows come from experiments", "arm").page.keyboard.press("Escape")
    says(user, "5 variables, 395 rows").to_be_visible()
    says(user, "400 rows. The observed rows have a blank arm").to_be_visible()
    user.page.get_by_text("Background knowledge", exact=True).click()
    user.type("What you know for certain", "soil -> corp")
    says(user, "names corp, but the table has no such column").to_be_visible()
    user.type("What you know for certain", "soil -> crop")
    says(learn(user), "Arrows from your knowledge: 1").to_be_visible()
    user.press("Plan experiments").press("Plan the experiments").press("Answer from data")
    user.select("The experiment's rows in", "arm = x")
    says(user, "A check failed").to_be_visible()
    says(user, "Proposed: Can't tell").to_be_visible()
