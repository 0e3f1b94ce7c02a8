from explorer.engine.mec.counting import Count
from explorer.views.terms import count_text


def test_counts_of_any_size_are_readable():
    texts = [count_text(count) for count in (Count(1234), Count(3 * 10**5000), Count(24, False))]
    assert texts == ["1,234", "3.0 × 10⁵⁰⁰⁰", "≤ 24"]
