import os

import pytest


@pytest.fixture(scope="session", autouse=True)
def shared_cache(tmp_path_factory):
    """One cache for the whole test run, across workers, and never the user's own."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "cache"
    os.environ["XDG_CACHE_HOME"] = os.environ.get("TICKMARK_TEST_CACHE", str(folder))


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    # Only the tests of pages need Selenium.
    from browser import chromium
    with chromium(tmp_path_factory.mktemp("profile")) as running:
        yield running
