import pytest

from tests.browser.lab import find_browser


@pytest.fixture(autouse=True, scope="module")
def browser_or_skip():
    if not find_browser():
        pytest.skip("no Chromium or Chrome on the PATH; EPITEACH_BROWSER can name one")
