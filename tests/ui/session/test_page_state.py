from dataclasses import dataclass

from explorer.ui.session.page_state import PageStates, Remembered


@dataclass
class Form(Remembered):
    k: int = 1
    names: tuple = ()


@dataclass
class Hint:
    text: str = ""


def test_each_type_and_name_has_a_state_of_its_own():
    states = PageStates()
    states.get(Form).k, states.get(Form, "other").k = 2, 3
    assert (states.get(Form).k, states.get(Form, "other").k) == (2, 3)
    states.forget(Form)
    assert (states.get(Form).k, states.get(Form, "other").k) == (1, 3)


def test_only_changed_fields_of_remembered_states_are_handed_to_the_page():
    states = PageStates()
    states.get(Form).k, states.get(Hint).text = 2, "Try b."
    states.get(Form, "untouched")
    assert list(states.remembered()) == [("Form ", {"k": 2})]


def test_restored_fields_wait_for_their_page_and_are_handed_on_meanwhile():
    states = PageStates()
    in_use = states.get(Form, "in use")
    states.restore("Form in use", {"k": 4})
    states.restore("Form ", {"k": 2, "unknown": 0})
    states.restore("Hint ", {"text": "From the browser."})
    assert dict(states.remembered())["Form "]["k"] == 2
    assert (in_use.k, vars(states.get(Form))) == (4, {"k": 2, "names": ()})
    assert states.get(Hint) == Hint()
