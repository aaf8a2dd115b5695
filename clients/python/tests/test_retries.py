"""The client against a stand-in that gives scripted answers."""

import contextlib
import io
import json
import socket
import threading
import unittest
from http.server import BaseHTTPRequestHandler, HTTPServer
from unittest import mock

import pdeservice

BUSY = (429, {"Retry-After": "7"}, {"code": "BUSY", "detail": "The queue is full."})
AWAY = (503, {"Retry-After": "100000"}, {"code": "UNAVAILABLE", "detail": "Shutting down."})
RUNNING = (202, {}, {"id": "j", "status": "running", "progress": 0.5})
DONE = (200, {}, {"id": "j", "status": "succeeded", "summary": {"max": 1}})
DROPPED = None


class RetryTest(unittest.TestCase):
    def serve(self, *answers, **settings):
        script, self.heard = list(answers), []
        heard = self.heard

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                self.rfile.read(int(self.headers.get("Content-Length", 0)))
                heard.append(self.headers)
                if (answer := script.pop(0)) is not DROPPED:
                    self.send_response(answer[0])
                    for name, value in answer[1].items():
                        self.send_header(name, value)
                    self.end_headers()
                    self.wfile.write(json.dumps(answer[2]).encode())

            def do_POST(self):
                self.do_GET()

            def log_message(self, *_):
                pass

        server = HTTPServer(("127.0.0.1", 0), Handler)
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        sleep = mock.patch("pdeservice.connection.time.sleep")
        self.sleep = sleep.start()
        self.addCleanup(sleep.stop)
        return pdeservice.Client(f"127.0.0.1:{server.server_port}", **settings)

    def test_a_submission_is_repeated_with_one_key_when_it_is_told_to(self):
        result = self.serve(BUSY, AWAY, DONE).solve({})

        self.assertEqual(result.summary, {"max": 1})
        self.assertEqual([call.args[0] for call in self.sleep.call_args_list], [7, 60])
        self.assertEqual(len({headers["Idempotency-Key"] for headers in self.heard} - {None}), 1)
        self.assertEqual(len(self.heard), 3)

    def test_retries_end(self):
        with self.assertRaisesRegex(pdeservice.UnreachableError, "The queue is full.*3 tries"):
            self.serve(BUSY, BUSY, BUSY, retries=2).solve({})

    def test_a_long_job_shows_a_bar_and_outlives_a_dropped_connection(self):
        with contextlib.redirect_stderr(io.StringIO()) as shown:
            self.serve(RUNNING, DROPPED, DONE).solve({}, progress=True)

        self.assertRegex(shown.getvalue(), r"running \[#{15}-{15}\] +50%.*\r +\r$")

    def test_the_key_is_sent_but_does_not_follow_a_redirect(self):
        self.serve((302, {"Location": "/elsewhere"}, {}), (200, {}, {"examples": []}), api_key="secret\n").examples()

        self.assertEqual([headers["Authorization"] for headers in self.heard], ["Bearer secret", None])

    def test_a_service_that_is_not_there_is_reported_at_once(self):
        with socket.socket() as silent, mock.patch("pdeservice.connection.time.sleep") as sleep:
            silent.bind(("127.0.0.1", 0))
            with self.assertRaisesRegex(pdeservice.UnreachableError, "set PDE_URL"):
                pdeservice.Client(f"http://127.0.0.1:{silent.getsockname()[1]}").examples()

        sleep.assert_not_called()
