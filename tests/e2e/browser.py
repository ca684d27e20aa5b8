"""Headless Chromium, for pages that a test has made."""
import contextlib
import os
import shutil

from selenium import webdriver
from selenium.webdriver.chrome.service import Service

# The browser has no business on the network: every page is a local file, or is served on loopback.
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage", "--no-proxy-server",
         "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]


class Browser:
    def __init__(self, driver):
        self.driver = driver

    def open(self, path, width=1200, scripts=True):
        """Shows a file, and fails if the page broke its security policy or its script failed."""
        self.driver.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": not scripts})
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                    {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False})
        self.complaints()
        self.driver.get(path.as_uri())
        complaints = self.complaints()
        assert not complaints, complaints
        return self

    def complaints(self):
        """What the console has said since this was last asked."""
        return [entry["message"] for entry in self.driver.get_log("browser")]

    def all(self, selector):
        return self.driver.find_elements("css selector", selector)

    def one(self, selector):
        [element] = self.all(selector)
        return element

    def texts(self, selector):
        """The text of each match that is on show."""
        return self.driver.execute_script("""return [...document.querySelectorAll(arguments[0])]
            .filter(e => e.checkVisibility()).map(e => e.textContent.trim())""", selector)

    def text(self):
        return self.one("body").text


@contextlib.contextmanager
def chromium(profile):
    programs = {name: shutil.which(name) for name in ("chromium", "chromedriver")}
    assert all(programs.values()), "install the packages chromium and chromium-driver"
    options = webdriver.ChromeOptions()
    options.binary_location = programs["chromium"]
    # Chromium refuses to start as root with its own sandbox on.
    for flag in [*FLAGS, f"--user-data-dir={profile}", *(["--no-sandbox"] if os.geteuid() == 0 else [])]:
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(service=Service(programs["chromedriver"]), options=options) as driver:
        yield Browser(driver)
