"""The real window on a display of its own, driven over WebDriver."""

import json
import os
import signal
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.request import ProxyHandler, Request, build_opener

from servers import Servers, free_port


class Window:
    def __init__(self, address: str) -> None:
        self.address = address

    def send(self, method: str, path: str, body: object = None) -> Any:
        data = None if body is None else json.dumps(body).encode()
        with build_opener(ProxyHandler({})).open(Request(self.address + path, data, method=method)) as answer:
            return json.load(answer)["value"]

    def measure(self, name: str, *arguments: object) -> Any:
        """Runs one of the measures of window.js in the page."""
        script = Path(__file__).with_suffix(".js").read_text()
        return self.send("POST", "/execute/sync", {"script": script, "args": [name, *arguments]})


@contextmanager
def opened(program: Path, folder: Path) -> Iterator[Window]:
    """With the workspace in FOLDER/home, and no session bus."""
    display = "Xvfb -displayfd 1 -screen 0 1400x1000x24 -nolisten tcp -noreset".split()
    with subprocess.Popen(display, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as xvfb:
        try:
            environment = {
                "PATH": os.environ["PATH"],
                "HOME": str(folder),
                "DISPLAY": f":{next(xvfb.stdout or iter(())).strip()}",
                "ERASURE_HOME": str(folder / "home"),
                "ERASURE_NO_KEYRING": "1",
                "TAURI_WEBVIEW_AUTOMATION": "true",
                "DBUS_SESSION_BUS_ADDRESS": "disabled:",
                "NO_AT_BRIDGE": "1",
            }
            with Servers(folder) as servers:
                port = free_port()
                driver = ["WebKitWebDriver", "--host=127.0.0.1", f"--port={port}"]
                servers.start("driver", driver, port, stop=signal.SIGTERM, env=environment)
                window = Window(f"http://127.0.0.1:{port}/session")
                options = {"webkitgtk:browserOptions": {"binary": str(program)}, "timeouts": {"script": 120_000}}
                window.address += "/" + window.send("POST", "", {"capabilities": {"alwaysMatch": options}})["sessionId"]
                try:
                    yield window
                finally:
                    window.send("DELETE", "")
        finally:
            xvfb.terminate()
