import subprocess
import sys

PROGRAM = """
import os, sys
from datetime import datetime
from pathlib import Path

sys.addaudithook(lambda event, _: event in ("socket.connect", "socket.getaddrinfo", "socket.sendto") and os._exit(77))
from PySide6.QtWidgets import QApplication
from surveyor_app.__main__ import main
from surveyor_app.gui.shell.main_window import MainWindow
from surveyor_app.services.issuing import signing

main(["demo", "--output", "."])
key, _ = signing.create_key("A", "", "long enough", datetime.now())
os.environ["NOX_SURVEYOR_KEY_PASSWORD"] = "long enough"
main(["sign", str(next(Path().glob("*.pdf"))), "--key", str(key), "--output", "signed.pdf"])
window = MainWindow(app := QApplication([]))
window.open_ship(next(Path().glob("*.ship")))
window.show()
app.processEvents()
import psutil
print("connections:", len(psutil.Process().net_connections("inet")), "verified:", main(["verify", "signed.pdf"]))
"""


def test_the_program_opens_no_connection(tmp_path):
    done = subprocess.run([sys.executable, "-c", PROGRAM], cwd=tmp_path, capture_output=True, text=True)
    assert "connections: 0 verified: 0" in done.stdout, (done.returncode, done.stderr)
