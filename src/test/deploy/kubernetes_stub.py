"""A stand-in for the Kubernetes API on loopback. It gives fixed answers and records what it is asked."""

import base64
import contextlib
import hashlib
import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import parse_qs, urlsplit

WEBSOCKET_SUFFIX = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11"


class Call(NamedTuple):
    """A request in the terms of a Role."""

    verb: str
    namespace: str
    resource: str
    body: dict | None


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def do_GET(self):
        path = urlsplit(self.path).path
        if "watch" in parse_qs(urlsplit(self.path).query):
            self.record("watch", "watch")
            self.stay_silent()
        else:
            self.record("get", "list")
            self.answer(self.server.answers.get(path))

    def do_POST(self):
        self.answer(self.record("create", "create"))

    def do_PATCH(self):
        self.record("patch", "patch")
        self.answer(None)

    def do_PUT(self):
        self.answer(self.record("update", "update"))

    def do_DELETE(self):
        self.record("delete", "deletecollection")
        self.answer({"apiVersion": "v1", "kind": "Status", "status": "Success"})

    def record(self, verb_for_one, verb_for_all):
        body = json.loads(self.rfile.read(int(self.headers.get("Content-Length", 0))) or "null")
        match urlsplit(self.path).path.split("/"):
            case ["", "api", "v1", "namespaces", namespace, resource, *name]:
                self.server.calls.append(Call(verb_for_one if name else verb_for_all, namespace, resource, body))
        return body

    def answer(self, document):
        body = json.dumps(document or {}).encode()
        self.send_response(200 if document else 404)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def stay_silent(self):
        digest = hashlib.sha1((self.headers["Sec-WebSocket-Key"] + WEBSOCKET_SUFFIX).encode()).digest()
        self.send_response(101)
        self.send_header("Connection", "Upgrade")
        self.send_header("Upgrade", "websocket")
        self.send_header("Sec-WebSocket-Accept", base64.b64encode(digest).decode())
        self.end_headers()
        self.rfile.read(1)
        self.close_connection = True


@contextlib.contextmanager
def kubernetes(answers):
    """Yields the address, and the growing list of calls."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.answers, server.calls = answers, []
        threading.Thread(target=server.serve_forever).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}", server.calls
        finally:
            server.shutdown()
