"""Tries under wine what Windows does differently: paths, replacing a file, the history's folder and lock, and Ctrl-C.

usage: python3 .ci/windows.py PENNEY.EXE
"""

import fcntl
import os
import pty
import select
import signal
import subprocess
import sys
import tempfile
import termios
import time
from pathlib import Path

# Only a check that has already failed waits this long.
GIVE_UP = 120


def call(program: str, *words: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        ["wine", program, *words], stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False
    )


class Console:
    """The program in wine's console, on a pseudo-terminal."""

    def __init__(self, program: str, *words: str) -> None:
        self.pid, self.terminal = pty.fork()
        if self.pid == 0:
            # Enter must stay a carriage return, even if it comes before wine has set up the terminal.
            mode = termios.tcgetattr(0)
            mode[0] &= ~termios.ICRNL
            termios.tcsetattr(0, termios.TCSANOW, mode)
            os.execvp("wine", ["wine", program, *words])

    def send(self, keys: str) -> None:
        os.write(self.terminal, keys.encode())

    def wait_for(self, text: str) -> None:
        shown = b""
        deadline = time.monotonic() + GIVE_UP
        while text.encode() not in shown:
            if time.monotonic() > deadline:
                os.kill(self.pid, signal.SIGKILL)
                sys.exit(f"waited in vain for {text!r} after {shown!r}")
            if select.select([self.terminal], [], [], 0.1)[0]:
                shown += os.read(self.terminal, 4096)

    def status(self) -> int:
        return os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])


def files_are_replaced_only_on_request(program: str) -> None:
    Path("a folder").mkdir()
    table = Path("a folder/t.csv")
    assert call(program, r"print 1; export a folder\t.csv").returncode == 0
    assert "already exists" in call(program, r"print 2; export a folder\t.csv").stderr
    assert table.read_bytes() == b"value\n1\n"
    assert call(program, r"print 3; export! a folder\t.csv").returncode == 0
    assert table.read_bytes() == b"value\n3\n"
    assert list(Path("a folder").iterdir()) == [table]


def a_script_with_windows_line_ends_replays(program: str) -> None:
    Path("new").mkdir()
    Path("new/two words.txt").write_bytes("print 2·3\r\nprint 7\r\n".encode("utf-16"))
    assert call(program, "--format", "plain", "replay", r"new\two words.txt").stdout == "6\n7\n"


def ctrl_c_stops_a_command(program: str) -> None:
    console = Console(program, "check 1..10^99: n > 0")
    console.wait_for("left")
    console.send("\x03")
    assert console.status() == 130


def the_history_is_in_appdata_and_waits_for_a_lock(program: str) -> None:
    (folder,) = Path(os.environ["WINEPREFIX"]).glob("drive_c/users/*/AppData/Roaming")
    history = folder / "penney/history"
    history.unlink(missing_ok=True)
    console = Console(program, "repl")
    console.wait_for("penney>")
    # The REPL previews a value as it is typed, but not a verdict.
    console.send("check 1..3: n > 0\r")
    console.wait_for("holds")
    # wine maps the locks of Windows to those of POSIX.
    with history.open("a") as holder:
        fcntl.lockf(holder, fcntl.LOCK_EX)
        console.send("print 222*222\r")
        console.wait_for("locked")
    console.send("quit\r")
    assert console.status() == 0
    assert call(program, "--format", "plain", "replay").stdout == "holds in all 3 cases\n49284\n"


def main() -> None:
    program = os.path.abspath(sys.argv[1])
    os.environ.pop("PENNEY_HISTORY", None)
    os.environ["TERM"] = "xterm"
    checks = [
        files_are_replaced_only_on_request,
        a_script_with_windows_line_ends_replays,
        ctrl_c_stops_a_command,
        the_history_is_in_appdata_and_waits_for_a_lock,
    ]
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for check in checks:
            check(program)
    print(f"windows: {len(checks)} passed, 0 failed")


if __name__ == "__main__":
    main()
