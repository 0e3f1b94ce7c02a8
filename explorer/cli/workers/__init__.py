"""Where an experiment's trials run: in this process, in others, or on a Dask cluster."""
