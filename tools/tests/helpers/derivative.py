# SPDX-License-Identifier: GPL-2.0-only
"""Dress a clean Debian root as Ubuntu: its os-release, and no Debian entry in apt's lists."""

import contextlib
import http.server
import re
import threading

from rig import archive

OS_RELEASE = 'NAME="Ubuntu"\nID=ubuntu\nID_LIKE=debian\nVERSION_ID="24.04"\n'


@contextlib.contextmanager
def as_ubuntu(root):
    """Its apt gets an unsigned archive on this machine, which passes Debian's off as Ubuntu's."""
    root.sh("apt-get update", user="root")
    signed = next(root.path.glob("var/lib/apt/lists/*_InRelease")).read_text()
    release = re.sub(r"(?m)^(Origin|Label): .*", r"\1: Ubuntu",
                     signed.split("\n\n", 1)[1].split("-----BEGIN")[0])
    mirror = archive.mirror().rstrip("/")

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            body = release.encode() if self.path.endswith("/Release") else b""
            if self.path.endswith(("/InRelease", "/Release.gpg")):
                self.send_response(404)
            elif body:
                self.send_response(200)
            else:
                self.send_response(302)
                self.send_header("Location", mirror + self.path)
            self.send_header("Content-Length", len(body))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *arguments):
            pass

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        root.write("etc/os-release", OS_RELEASE)
        root.write("etc/apt/apt.conf.d/91local", "Acquire::http::Proxy::127.0.0.1 DIRECT;\n")
        root.write("etc/apt/sources.list",
                   f"deb [trusted=yes] http://127.0.0.1:{server.server_port} {root.suite} main\n")
        try:
            assert root.sh("""apt-get update >/dev/null 2>&1
                              apt-get indextargets --format '$(ORIGIN)' | sort -u""",
                           user="root") == "Ubuntu\n"
            yield
        finally:
            server.shutdown()
