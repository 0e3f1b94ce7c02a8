"""Settings that make every test cheaper, and change nothing that a test can see."""

import gc
import os

# The tests already keep every core busy, so further threads of numpy's would only spin. This has to
# come before numpy is imported, and the servers and commands that tests start inherit it.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# By default Python looks for cycles after every 700 new objects, and the tests make many millions.
gc.set_threshold(50_000)


def pytest_collection_finish():
    # What has been imported lasts to the end, so no collection needs to go through it again.
    gc.freeze()
