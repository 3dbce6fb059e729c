"""Exports web pages and opens them in Chromium, for tests that work them by real clicks, keys and touches."""

import os
import pathlib
import shutil
import subprocess
import tempfile
import unittest

from selenium import webdriver
from selenium.webdriver import ActionChains
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import WebDriverWait

WINDOW = os.environ["BACKJUMP"]
HOSTILE = "</script></template><img src=x onerror=alert(1)> {{script}} <!-- &amp;"


class PageTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = pathlib.Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.folder)
        options = webdriver.ChromeOptions()
        # The sandbox does not start as root, and these pages are our own. No name resolves, so nothing is fetched.
        for flag in ("--headless=new", "--no-sandbox", "--disable-dev-shm-usage", "--disable-background-networking",
                     "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE localhost"):
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        cls.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        cls.addClassCleanup(cls.browser.quit)

    @classmethod
    def export(cls, name, *arguments):
        subprocess.run([WINDOW, "--theme", "light", *arguments, "-o", cls.folder / name], check=True)
        return cls.folder / name

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])

    def open(self, page, address="", phone=False):
        width, height = (390, 800) if phone else (1366, 680)
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                     {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": phone})
        self.browser.execute_cdp_cmd("Emulation.setTouchEmulationEnabled", {"enabled": phone})
        self.browser.get("about:blank")
        self.browser.get(page.as_uri() + address)

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def step(self):
        return int(self.find("#counter").text.removeprefix("step ").replace(",", ""))

    def texts(self, card=None):
        selector = f"#stage > svg[aria-label='{card}'] text" if card else "#stage text"
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map((each) => each.textContent)", selector)

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def tap(self, selector, across=0.5):
        box = self.browser.execute_script("return arguments[0].getBoundingClientRect()", self.find(selector))
        point = {"x": box["x"] + box["width"] * across, "y": box["y"] + box["height"] / 2}
        self.browser.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": [point]})
        self.browser.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    def wait(self, condition):
        WebDriverWait(self.browser, 30, 0.05).until(lambda _: condition())
