"""Headless Chromium, driven by Selenium. It resolves no name but those under example.test, which lead to loopback."""
import os
import shutil
import unittest
from pathlib import Path
from typing import Any, Callable, Optional, TypeVar

from .server import free_port, wait_for

T = TypeVar("T")
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--no-proxy-server", "--disable-dev-shm-usage",
         "--host-resolver-rules=MAP *.example.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]


class Browser:
    """Elements are named by CSS selectors. Where Chromium, its driver or Selenium is absent, the test skips."""

    def __init__(self) -> None:
        program = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
        driver = shutil.which("chromedriver")
        if not program or not driver:
            raise unittest.SkipTest("needs chromium and chromedriver on the PATH (Debian: chromium, chromium-driver)")
        try:
            from selenium import webdriver
            from selenium.webdriver.chrome.service import Service
        except ImportError:
            raise unittest.SkipTest("needs Selenium (Debian: python3-selenium)")
        options: Any = webdriver.ChromeOptions()
        options.binary_location = program
        for flag in FLAGS + (["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []):
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        self.driver: Any = webdriver.Chrome(service=Service(driver, port=free_port()), options=options)
        self.resize(1280, 800)

    def close(self) -> None:
        self.driver.quit()

    def resize(self, width: int, height: int, phone: bool = False) -> None:
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                    {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": phone})

    def open(self, url: str) -> None:
        """Loads a page anew, even if only the part after # differs."""
        self.driver.get("about:blank")
        self.driver.get(url)

    def forget(self) -> None:
        """Leaves the page, and drops its cookies and its console."""
        self.driver.get("about:blank")
        self.driver.execute_cdp_cmd("Network.clearBrowserCookies", {})
        self.errors()

    def run(self, script: str, *arguments: object) -> Any:
        return self.driver.execute_script(script, *arguments)

    def shown(self, selector: str) -> bool:
        return bool(self.run("return document.querySelector(arguments[0])?.checkVisibility()", selector))

    def find(self, selector: str) -> Any:
        self.wait(lambda: self.shown(selector), selector)
        return self.driver.find_element("css selector", selector)

    def text(self, selector: str) -> str:
        """The text on show; empty where there is none."""
        return str(self.run("const found = document.querySelector(arguments[0]);"
                            "return found?.checkVisibility() ? found.innerText : ''", selector))

    def click(self, selector: str) -> None:
        self.wait(lambda: bool(self.find(selector).is_enabled()), f"{selector} to be enabled")
        self.find(selector).click()

    def fill(self, selector: str, text: str) -> None:
        self.find(selector).clear()
        self.find(selector).send_keys(text)

    def choose(self, selector: str, value: str) -> None:
        self.find(selector).find_element("css selector", f'option[value="{value}"]').click()

    def actions(self) -> Any:
        from selenium import webdriver
        chain: Any = webdriver.ActionChains
        return chain(self.driver, duration=0)

    def wait(self, condition: Callable[[], Optional[T]], what: str) -> T:
        try:
            return wait_for(condition, what, timeout=90)
        except AssertionError as error:
            raise AssertionError(f"{error}. Console: {self.errors()}. The page says:\n{self.text('body')}") from None

    def errors(self) -> list[str]:
        """The console's warnings and errors since the last call, those of the content security policy among them."""
        return [line["message"] for line in self.driver.get_log("browser") if line["level"] in ("SEVERE", "WARNING")]

    def screenshot(self, file: Path) -> None:
        self.driver.save_screenshot(str(file))
