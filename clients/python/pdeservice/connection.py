"""HTTP to the service: its address, the key, retries, and refusals as exceptions."""

import gzip
import json
import time
from collections.abc import Mapping
from email.utils import parsedate_to_datetime
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError
from urllib.parse import urlencode, urlsplit
from urllib.request import ProxyHandler, Request, build_opener

from .errors import Fault, PdeError, RefusedError, SpecError, UnreachableError

# The service's own two, and a gateway's for a service that is restarting.
PASSING = {429, 502, 503, 504}
LOOPBACK = {"localhost", "127.0.0.1", "::1"}
LONGEST_PAUSE = 60.0
TIMEOUT = 120.0


class Connection:
    """Every request that it sends must be safe to repeat."""

    def __init__(self, url: str, api_key: str | None, retries: int) -> None:
        url = url.strip().rstrip("/")
        self.url = url if "://" in url else f"http://{url}"
        try:
            parts = urlsplit(self.url)
            usable = parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
        except ValueError:
            usable = False
        if not usable:
            raise UnreachableError(f"{url!r} is no address of a service. Write it as http://127.0.0.1:8080.")
        self._key = (api_key or "").strip()
        if not (self._key.isascii() and self._key.isprintable()):
            raise PdeError("The API key has a character that no key has. Copy it again.")
        self._retries = retries
        self._opener = build_opener(ProxyHandler({} if parts.hostname in LOOPBACK else None))
        self._has_answered = False

    def json(self, path: str, body: bytes | None = None, headers: Mapping[str, str] | None = None) -> Any:
        answer = self.send(path, body, {"Accept": "application/json", **(headers or {})})
        try:
            return json.loads(answer)
        except ValueError:
            raise UnreachableError(f"What answers at {self.url} is not PDE Service. Check PDE_URL.") from None

    def send(
        self, path: str, body: bytes | None = None, headers: Mapping[str, str] | None = None, method: str | None = None
    ) -> bytes:
        """A POST if there is a body, and otherwise a GET."""
        request = Request(self.url + path, body, {"Accept-Encoding": "gzip", **(headers or {})}, method=method)
        if self._key:
            # A redirect may lead to another host, which must not learn the key.
            request.add_unredirected_header("Authorization", f"Bearer {self._key}")
        tries = 0
        while True:
            pause = min(LONGEST_PAUSE, 0.5 * 2.0**tries)
            try:
                return self._once(request)
            except HTTPError as answer:
                refusal = _refusal(answer)
                if answer.code not in PASSING:
                    raise refusal from None
                trouble = f"The service at {self.url} cannot take the request. {refusal}"
                pause = _retry_after(answer.headers.get("Retry-After"), pause)
            except (OSError, HTTPException) as error:
                trouble = f"Cannot reach {self.url}: {getattr(error, 'reason', error)}."
                # A service that has never answered is most likely not there, and waiting would only hide that.
                if not self._has_answered:
                    raise UnreachableError(f"{trouble} Start the service, or set PDE_URL.") from None
            if tries >= self._retries:
                raise UnreachableError(f"{trouble} Gave up after {tries + 1} tries.")
            time.sleep(pause)
            tries += 1

    def _once(self, request: Request) -> bytes:
        with self._opener.open(request, timeout=TIMEOUT) as answer:
            self._has_answered = True
            return _body(answer)


def with_query(path: str, query: Mapping[str, Any]) -> str:
    """Leaves out what is None."""
    given = {
        key: str(value).lower() if isinstance(value, bool) else value
        for key, value in query.items()
        if value is not None
    }
    return f"{path}?{urlencode(given)}" if given else path


def _body(answer: Any) -> bytes:
    body: bytes = answer.read()
    return gzip.decompress(body) if answer.headers.get("Content-Encoding") == "gzip" else body


def _retry_after(header: str | None, fallback: float) -> float:
    """The header holds seconds or a date."""
    if header is None:
        return fallback
    try:
        seconds = int(header) if header.isdigit() else parsedate_to_datetime(header).timestamp() - time.time()
    except ValueError:
        return fallback
    return max(0.0, min(LONGEST_PAUSE, seconds))


def _refusal(answer: HTTPError) -> PdeError:
    try:
        with answer:
            problem = json.loads(_body(answer))
        code, detail = problem["code"], problem["detail"]
    except (OSError, HTTPException, ValueError, KeyError, TypeError):
        return RefusedError(answer.code, "HTTP", f"{answer.reason}, from a gateway or from another program.")
    if code == "INVALID_SPEC":
        return SpecError(Fault(each["pointer"], each["code"], each["detail"]) for each in problem["errors"])
    if code in ("MALFORMED_JSON", "BODY_TOO_LARGE"):
        return SpecError([Fault("", code, detail)])
    return RefusedError(answer.code, code, f"{detail} Set PDE_API_KEY." if answer.code == 401 else detail)
