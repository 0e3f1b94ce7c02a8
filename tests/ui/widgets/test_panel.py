"""Which clicks on a player's form reach Python."""

from explorer.views.films.film import Frame
from explorer.views.films.standalone import standalone_page
from explorer.views.panel import Action, Panel
from tests import oracle
from tests.ui.widgets.test_player import empty_film, show, update  # noqa: F401

# A tap as Safari reports it, which is as a first click however soon it follows another.
_TAP = """(button, timeStamp) => {
  button.dispatchEvent(new PointerEvent("pointerdown", { pointerType: "touch", bubbles: true }));
  const click = new MouseEvent("click", { detail: 1, bubbles: true });
  button.dispatchEvent(Object.defineProperty(click, "timeStamp", { value: timeStamp }));
}"""


def test_double_clicks_and_taps_count_once_but_undo_and_keys_repeat(show):  # noqa: F811
    film = empty_film(oracle.graph("a>b"))
    film.add(Frame("Now"))
    page = show(standalone_page(film, ""))
    update(page, film, Panel(actions=[Action(name, {"type": name}) for name in ("hint", "undo")]))
    hint, undo = (page.get_by_role("button", name=name) for name in ("hint", "undo"))

    def sent():
        return [event["type"] for event in page.evaluate("sent.splice(0)")]

    hint.dblclick()
    undo.dblclick()
    assert sent() == ["hint", "undo", "undo"]
    hint.click()
    hint.click()
    hint.press("Enter")
    hint.press("Enter")
    assert sent() == ["hint"] * 4
    for milliseconds, expected in [(10**7, ["hint"]), (10**7 + 200, []), (10**7 + 900, ["hint"])]:
        hint.evaluate(_TAP, milliseconds)
        assert sent() == expected
