"""A headless LibreOffice with the extension installed in a temporary profile."""

import json
import os
import shutil
import signal
import subprocess
import uuid
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

from xlcalc.excel.libreoffice.install import profile_options, program


@cache
def office_python():
    """A Python that can import uno, or None."""
    soffice = program("soffice")
    if soffice is None:
        return None
    for candidate in (soffice.resolve().with_name("python"), "/usr/bin/python3"):
        found = shutil.which(candidate)
        if (
            found
            and not subprocess.run([found, "-c", "import uno"], capture_output=True).returncode
        ):
            return found
    return None


class Office:
    """Its methods are those of office_driver.Driver."""

    def __init__(self, driver):
        self._driver = driver

    def __getattr__(self, method):
        def call(*arguments):
            print(json.dumps([method, arguments], default=str), file=self._driver.stdin, flush=True)
            answer = json.loads(self._driver.stdout.readline())
            assert "error" not in answer, answer["error"]
            return answer["result"]

        return call

    def value(self, address):
        return self.read(address)[0][0]


@contextmanager
def running_office(profile, folder=None, path=os.defpath):
    """`path` is its PATH, by which a LibreOffice that uses the system's Python looks for it."""
    pipe = f"xlcalc{uuid.uuid4().hex}"
    command = [program("soffice"), *profile_options(profile), "--headless", "--norestore"]
    soffice = subprocess.Popen(
        [*command, f"--accept=pipe,name={pipe};urp;"],
        cwd=folder,
        env=os.environ | {"LC_ALL": "C.UTF-8", "PATH": path},
        start_new_session=True,
    )
    script = Path(__file__).with_name("office_driver.py")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([office_python(), "-I", script, pipe], **pipes) as driver:
        try:
            yield Office(driver)
            with suppress(AssertionError, ValueError, subprocess.TimeoutExpired):
                Office(driver).quit()  # the bridge may close before the answer is back
                soffice.wait(20)
        finally:
            driver.kill()
            with suppress(ProcessLookupError):
                os.killpg(soffice.pid, signal.SIGKILL)
            soffice.wait()
