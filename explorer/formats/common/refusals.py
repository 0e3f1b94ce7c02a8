"""The errors for a valid file that is not a graph, which let a caller open it as what it is."""

from explorer.engine.errors import ExplorerError


class IsAdvice(ExplorerError):
    """The file holds statements about a graph."""

    def __init__(self) -> None:
        super().__init__("This is advice about a graph, not a graph; open it as advice.")


class IsLesson(ExplorerError):
    """The file holds a lesson."""

    def __init__(self) -> None:
        super().__init__(
            "This is a lesson, not a graph; open it under File in the app, or use causal-explorer "
            "lesson."
        )


class IsCovariances(ExplorerError):
    """The table is a matrix whose ``kind`` is "covariance" or "correlation"."""

    def __init__(self, kind: str) -> None:
        super().__init__(
            f"This is a {kind} matrix, not a graph or a table of data; learning a graph needs the "
            f"rows of observations that the {kind}s were computed from."
        )


class IsDataTable(ExplorerError):
    """The table holds observations, one a row.

    If it could as well be a graph, ``graph_format`` is the ``format`` option that reads it as one.
    """

    def __init__(self, graph_format: str | None = None) -> None:
        self.graph_format = graph_format
        learn = "to learn a graph from it, use causal-explorer learn (explorer.learn in Python)"
        if graph_format is None:
            super().__init__(f"This is a table of data, not a graph; {learn}.")
            return
        kind = "a matrix" if graph_format == "matrix" else "a table of edges"
        super().__init__(
            f"This could be a table of data or {kind}; {learn}, and to open it as {kind}, set the "
            f"format option to {graph_format}."
        )
