"""Other origins on loopback: a site of one page, and a reverse proxy."""
import http.client
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any, Iterable

from .server import free_port

Reply = tuple[int, Iterable[tuple[str, str]], bytes]


class Site:
    """Answers every request with `page`."""

    def __init__(self) -> None:
        site = self

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self) -> None:
                status, headers, body = site.reply(self)
                try:
                    self.send_response_only(status)
                    for name, value in headers:
                        self.send_header(name, value)
                    self.end_headers()
                    self.wfile.write(body)
                except ConnectionError:
                    pass  # A browser drops the tiles that it no longer needs.

            do_POST = do_GET

            def log_message(self, format: str, *args: Any) -> None:
                pass

        self.page = ""
        self.port = free_port()
        self._server = ThreadingHTTPServer(("127.0.0.1", self.port), Handler)
        threading.Thread(target=self._server.serve_forever, daemon=True).start()

    def reply(self, request: BaseHTTPRequestHandler) -> Reply:
        return 200, [("Content-Type", "text/html; charset=utf-8")], self.page.encode()

    def close(self) -> None:
        self._server.shutdown()
        self._server.server_close()


class Proxy(Site):
    """Shows GeoServer under another path, and does not tell it the host that was asked for."""

    def __init__(self, port: int, path: str) -> None:
        self.backend, self.path = port, path
        super().__init__()

    def reply(self, request: BaseHTTPRequestHandler) -> Reply:
        if not request.path.startswith(self.path + "/"):
            return 404, [], b""
        backend = http.client.HTTPConnection("127.0.0.1", self.backend)
        try:
            backend.request(request.command, "/geoserver" + request.path[len(self.path):],
                            request.rfile.read(int(request.headers.get("Content-Length", 0))),
                            {name: value for name, value in request.headers.items() if name.lower() != "host"})
            answer = backend.getresponse()
            headers = [(name, value.replace("Path=/geoserver", f"Path={self.path}"))
                       for name, value in answer.getheaders() if name not in ("Transfer-Encoding", "Connection")]
            return answer.status, headers, answer.read()
        finally:
            backend.close()


class EarlyStatus(Proxy):
    """Gives first the two answers that GeoServer has for a failed job whose report it has not stored yet."""

    def __init__(self, port: int) -> None:
        self.early = [b"", b'<?xml version="1.0"?><ExceptionReport><Exception><ExceptionText>The execution is completed'
                      b" with status FAILED and yet the response cannot be located on disk, this is an internal failure"
                      b"</ExceptionText></Exception></ExceptionReport>"]
        super().__init__(port, "/geoserver")
        self.url = f"http://127.0.0.1:{self.port}/geoserver"

    def reply(self, request: BaseHTTPRequestHandler) -> Reply:
        if self.early and "GetExecutionStatus" in request.path:
            return 200, [("Content-Type", "text/xml")], self.early.pop()
        return super().reply(request)
