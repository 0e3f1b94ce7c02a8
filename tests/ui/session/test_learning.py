import explorer
from explorer.ui.session import learning, tables
from explorer.ui.session.workspace import Workspace
from tests.oracle import graph


def test_learning_the_open_graph_again_ends_the_review_and_measures_its_support():
    work, text = Workspace(), explorer.simulate(graph("a>b c>b"), 200).to_csv(index=False)
    for _ in range(2):
        tables.open_table(work, text.encode(), "rows.csv")
        table = tables.under_review(work)
        learning.start(work, table)
        job = learning.learning_job(work, table)
        job.wait()
        learning.open_learned_graph(work, table, job)
        assert tables.under_review(work) is None
    learning.resampling_job(work).wait()
    learning.collect_support(work)
    assert work.project.graph.arcs == {("a", "b"), ("c", "b")}
    assert work.project.learned.resamples == 30
