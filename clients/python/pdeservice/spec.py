"""From what the user has, a file or a dictionary, to the spec that is sent."""

import codecs
import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Union

from .connection import Connection
from .errors import spec_error
from .result import Result
from .stages import continue_from

# A dictionary, the path of a JSON or YAML file, or such a file's text.
Spec = Union[Mapping[str, Any], str, "os.PathLike[str]"]

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".dat")

# Well above any body that a service takes by default, so that a wrong path does not fill the memory.
LARGEST_FILE = 1 << 28


def prepare(
    connection: Connection, spec: Spec, parameters: Mapping[str, Any] | None, initial: Result | None = None
) -> bytes:
    """The request's body. The caller's dictionary is left as it is."""
    document, folder = _load(connection, spec)
    _set_parameters(document, parameters or {})
    _read_tables(document.get("tables"), "/tables", folder)
    if isinstance(document.get("fit"), dict):
        _read_tables(document["fit"].get("measured"), "/fit/measured", folder)
    continue_from(document, initial)
    try:
        return json.dumps(document, allow_nan=False, separators=(",", ":")).encode()
    except (TypeError, ValueError) as error:
        raise spec_error("", f"It holds a value that JSON cannot: {error}.") from None


def _load(connection: Connection, spec: Spec) -> tuple[dict[str, Any], Path]:
    """The standard library reads neither YAML nor JSON with comments, so the service turns text into strict JSON."""
    if isinstance(spec, Mapping):
        return _plain(spec), Path()
    if isinstance(spec, str) and ("\n" in spec or spec.lstrip().startswith("{")):
        text, folder, is_yaml = spec.encode(), Path(), not spec.lstrip("\ufeff \t\r\n").startswith(("{", "/"))
    else:
        path = Path(spec).expanduser()
        text, folder, is_yaml = _read(path, ""), path.parent, path.suffix.lower() in (".yaml", ".yml")
    media_type = "application/yaml" if is_yaml else "application/json"
    document = connection.json("/v1/convert", text, {"Content-Type": media_type})
    if not isinstance(document, dict):
        raise spec_error("", "A spec is an object with keys such as 'domain' and 'equation'.")
    return document, folder


def _plain(value: Any) -> Any:
    """A copy, with lists and numbers for NumPy's arrays and scalars."""
    if isinstance(value, Mapping):
        return {key: _plain(part) for key, part in value.items()}
    if isinstance(value, list | tuple | range):
        return [_plain(part) for part in value]
    return value.tolist() if hasattr(value, "tolist") else value


def _set_parameters(document: dict[str, Any], parameters: Mapping[str, Any]) -> None:
    own = document.get("parameters")
    known = own if isinstance(own, dict) else {}
    for name, value in parameters.items():
        # A misspelt name would be accepted as a new parameter, and the answer would be the old one.
        if name not in known:
            cure = f"It has {', '.join(known)}." if known else "Declare it under 'parameters' first."
            raise spec_error("/parameters", f"The spec has no parameter {name!r}. {cure}")
        known[name] = _plain(value)


def _read_tables(tables: Any, pointer: str, folder: Path) -> None:
    for name, table in tables.items() if isinstance(tables, dict) else ():
        source = table.get("csv") if isinstance(table, dict) else None
        is_name = isinstance(source, str) and "\n" not in source and source.lower().endswith(TABLE_SUFFIXES)
        if is_name or isinstance(source, os.PathLike):
            table["csv"] = _decode(_read(folder / Path(table["csv"]).expanduser(), f"{pointer}/{name}/csv"))


def _read(path: Path, pointer: str) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise spec_error(pointer, f"Cannot read {path.absolute()}: {error.strerror}.") from None
    if len(content) > LARGEST_FILE:
        raise spec_error(pointer, f"{path} is over {LARGEST_FILE >> 20} MB. Send only the part that is needed.")
    return content


def _decode(content: bytes) -> str:
    """Spreadsheets and loggers save UTF-8, UTF-16 or the Windows code page, and all of them agree on the digits."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace")
    if b"\0" in content[:2]:
        return content.decode("utf-16-be" if content[0] == 0 else "utf-16-le", errors="replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")
