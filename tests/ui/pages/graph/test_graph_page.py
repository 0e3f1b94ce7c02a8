import re
from itertools import pairwise

from playwright.sync_api import expect

from tests.oracle import graph

HOSTILE = [
    "<img src=x onerror=alert(1)>",
    "**a**",
    "$x$",
    "=1+1",
    'say "hi"',
    ":smile:",
    "www.b.org",
]


def text_form(user):
    return user.page.get_by_role("textbox", name="As text")


def add_node(user, x, y, name=""):
    user.page.mouse.dblclick(x, y)
    user.page.keyboard.type(name)
    user.page.keyboard.press("Enter")


def test_every_gesture(user):
    user.visit("/graph").press("Clear")
    add_node(user, 200, 300, "rain")
    add_node(user, 450, 300, "wet")
    add_node(user, 450, 500)
    for name in ("rain", "wet", "wet", "A"):
        user.click("editor", name)
    expect(text_form(user)).to_have_value("rain -> wet\nwet -> A\n")

    user.click("editor", "wet", "A").page.keyboard.press("r")
    assert user.settle().state("editor")["arcs"] == graph("rain>wet A>wet").arcs
    expect(user.page.get_by_text("nothing is left to learn")).to_be_visible()
    user.press("Make undirected (U)")
    expect(text_form(user)).to_have_value(re.compile("wet -- A"))
    user.press("Delete (Delete)")
    assert len(user.state("editor")["edges"]) == 1

    user.page.mouse.dblclick(*user.spot("editor", "A"))
    user.page.keyboard.type("skid\n")
    before = user.settle().state("editor")["nodes"]["skid"]
    user.page.mouse.move(*user.spot("editor", "skid"))
    user.page.mouse.down()
    user.page.mouse.move(700, 560, steps=8)
    user.page.mouse.up()
    assert user.settle().state("editor")["nodes"]["skid"][0] > before[0] + 100
    assert user.press("Undo").state("editor")["nodes"]["skid"] == before
    assert user.press("Redo").state("editor")["nodes"]["skid"] != before

    user.click("editor", "rain").page.keyboard.press("Delete")
    assert set(user.settle().state("editor")["nodes"]) == {"wet", "skid"}
    user.page.keyboard.press("Control+z")
    moved = user.settle().state("editor")["nodes"]
    assert user.press("Tidy").state("editor")["nodes"] != moved
    assert user.state("editor")["arcs"] == {("rain", "wet")}


def test_a_burst_of_gestures_all_arrive(user):
    user.visit("/graph").press("Clear")
    spots = [(120 + 130 * (n % 6), 280 + 140 * (n // 6)) for n in range(12)]
    for spot in spots:
        user.page.mouse.dblclick(*spot)
    for source, target in pairwise(spots):
        user.page.mouse.click(*source)
        user.page.mouse.click(*target)
    names = "ABCDEFGHIJKL"
    expect(text_form(user.settle())).to_have_value(
        "".join(f"{one} -> {other}\n" for one, other in pairwise(names))
    )


def test_a_cycle_is_refused_and_lit(user):
    user.visit("/graph").type("As text", "a -> b -> c\nb -> d").click("editor", "c").click(
        "editor", "a"
    )
    expect(user.root("editor").get_by_role("alert")).to_contain_text("cycle c → a → b → c")
    state = user.state("editor")
    assert state["arcs"] == graph("a>b b>c b>d").arcs
    assert [state["edges"][edge] for edge in state["marks"]["fault"]] == [["a", "b"], ["b", "c"]]


def test_a_slip_in_the_text_keeps_both_text_and_graph(user):
    user.visit("/graph").type("As text", "a -> b  # mine").type("As text", "a -> b  # mine\nb ->")
    expect(user.page.get_by_test_id("stAlert")).to_contain_text("Line 2")
    expect(text_form(user)).to_have_value("a -> b  # mine\nb ->")
    assert user.state("editor")["arcs"] == {("a", "b")}


def test_a_generated_graph_and_its_essential_graph(user):
    user.visit("/graph").open_menu("Generate").select("Family", "Star").press("Generate the graph")
    assert len(user.state("editor")["arcs"]) == 15
    assert user.press("Essential graph").state("editor")["arcs"] == set()


def test_names_stay_text(user):
    user.page.on("dialog", lambda dialog: user.complaints.append("a name ran as a script"))
    quoted = ['"{}"'.format(name.replace('"', '\\"')) for name in HOSTILE]
    user.visit("/graph").type("As text", " -> ".join([*quoted, quoted[0]]))
    alert = user.page.get_by_test_id("stAlert")
    assert all(name in alert.inner_text().replace("\u2060", "") for name in HOSTILE)
    assert alert.locator("img, strong, a, .katex").count() == 0
    user.type("As text", " -> ".join(quoted)).go("Search").press("To the end")
    assert set(user.state("watch")["nodes"]) == set(HOSTILE)
    user.click("watch", *HOSTILE[:2])
    expect(user.root("watch").get_by_role("status")).to_contain_text(f"{HOSTILE[0]} → **a**")
    assert user.page.locator("img[src=x]").count() == 0
    user.press("Details").press("Progress").press("Export")
    page = user.download("Web page with this player").read_text("utf-8")
    assert "<img src=x" not in page


def test_a_new_graph_starts_clean_and_an_edit_keeps_the_advice(user):
    user.visit("/graph?example=factor-two").type("As text", "b -> a; c -> a; b -> c")
    assert user.go("Advice").state("advice")["arcs"] == graph("b>a c>a c>b").arcs
    user.go("Graph").type("As text", "x,y,z\n0,1,0\n0,0,1\n0,0,0\n")
    user.page.locator("[class*=st-key-offer-1] button").first.click()
    assert user.settle().state("editor")["arcs"] == graph("y>x z>y").arcs
    expect(user.go("Search").page.get_by_text("random advice")).to_be_visible()
    earlier = user.open_menu("File").page.locator(".st-key-earlier-work")
    expect(earlier).to_contain_text(re.compile(r"the factor 2\s*3 nodes .* changed \d+ \w+ 20"))


def test_a_graph_typed_over_another_keeps_the_old_one_and_offers_the_other_reading(user):
    user.visit("/graph?example=preliminaries").type("As text", "A -> B; B -> C")
    expect(user.page.get_by_text("Untitled · Examples")).to_be_visible()
    user.type("As text", "A -> X; X -> Y; Y -> C; Y -> Z")
    expect(user.page.get_by_test_id("stAlert")).to_contain_text("is kept under File")
    user.press("Treat it as an edit").press("Start a new project instead").press("Go back to it")
    assert user.state("editor")["arcs"] == graph("A>B B>C").arcs
    earlier = user.open_menu("File").page.locator(".st-key-earlier-work")
    expect(earlier.get_by_role("button", name="Delete")).to_have_count(1)


def test_refused_text_stays_until_it_is_discarded(user):
    user.visit("/graph?example=factor-two").type("As text", "a -> b\nc -> -> d")
    box = user.page.get_by_role("textbox", name="As text")
    user.press("Tidy").click("editor", "a").press("Delete (Delete)").go("Search").go("Graph")
    expect(box).to_have_value("a -> b\nc -> -> d")
    user.press("Discard this text")
    expect(box).not_to_have_value(re.compile("a"))
