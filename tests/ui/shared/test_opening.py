from playwright.sync_api import expect

from tests.oracle import graph

BAD_FILES = {
    "form a cycle": b"a -> b -> c -> a",
    "itself": b"a -> a",
    "empty": b"",
    "binary": bytes(range(256)),
    "9": b"3 2\n\n1 2\n2 9\n",
}


def test_bad_input_is_named_and_the_work_stays(user):
    before = user.visit().press("Forward one intervention").state("watch")
    uploader = user.open_menu("Open").page.get_by_test_id("stPopoverBody").locator("[type=file]")
    for cause, content in BAD_FILES.items():
        uploader.set_input_files({"name": "bad.txt", "mimeType": "text/plain", "buffer": content})
        expect(user.page.get_by_test_id("stAlert")).to_contain_text(cause)
        assert user.settle().state("watch") == before


def test_advice_outside_the_class_is_named_and_mended(user):
    user.visit().paste("A -> B -> D; A -> C -> D").select("Advice", "Given, or a file")
    user.paste("D -> B -> A; D -> C -> A", menu="Advice")
    expect(user.page.get_by_text("has replaced the advice")).to_be_visible()
    user.press("OK")
    expect(user.page.get_by_test_id("stAlert")).to_contain_text("lacks the collider B → D ← C")
    expect(user.page.get_by_text("3 arrows of the advice could not be used")).to_be_visible()


def test_a_faulty_file_is_mended_in_the_editor(user):
    user.visit().paste("a -- b -- c -- d -- a").press("Mend it in the editor")
    assert len(user.state("editor")["marks"]["fault"]) == 4
    expect(user.go("Search").page.get_by_test_id("stAlert")).to_contain_text("no link across")
    user.press("Mend it in the editor").click("editor", "a", "b").press("Delete (Delete)")
    expect(user.page.get_by_text("DAGs in the class")).to_contain_text("4")
    user.press("Sample a truth").press("Search this graph").press("To the end")
    assert len(user.state("watch")["arcs"]) == 3


def test_the_other_reading_of_a_matrix_is_offered(user):
    user.visit("/graph").paste("a,b,c\n0,1,0\n0,0,1\n0,0,0\n")
    assert user.state("editor")["arcs"] == graph("a>b b>c").arcs
    user.page.locator("[class*=st-key-offer-0] button").first.click()
    assert user.settle().state("editor")["arcs"] == graph("b>a c>b").arcs


def test_knowledge_given_to_open_becomes_advice_and_a_blacklist_can_be_turned(user):
    user.visit().paste("a -> b -> c").paste("/knowledge\naddtemporal\n1 C\n2 b")
    user.press("Use it as advice")
    expect(user.page.get_by_text("such as C to c")).to_be_visible()
    user.paste("from,to\nb,a", menu="Advice")
    expect(user.page.get_by_text("were read as required")).to_be_visible()
    user.press("Read them as forbidden")
    expect(user.page.get_by_text("were read as forbidden")).to_be_visible()
