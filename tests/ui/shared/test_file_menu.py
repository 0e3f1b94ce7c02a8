from types import SimpleNamespace

import pytest

from explorer.ui.session.workspace import Workspace
from explorer.ui.shared import file_menu


@pytest.mark.parametrize(
    ("page", "address", "base"),
    [
        ("search", "http://127.0.0.1:8501", "http://127.0.0.1:8501"),
        ("search", "https://example.org/tools/explorer/", "https://example.org/tools/explorer"),
        ("search", "https://example.org/search", "https://example.org/search"),
        ("lab", "https://example.org/tools/explorer/lab", "https://example.org/tools/explorer"),
        ("lab", "https://example.org/lab/lab", "https://example.org/lab"),
    ],
)
def test_a_link_keeps_the_path_under_which_the_app_is_served(page, address, base, monkeypatch):
    monkeypatch.setattr(file_menu.st, "context", SimpleNamespace(url=address))
    assert file_menu.app_address(Workspace(page=page)) == base
