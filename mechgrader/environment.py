"""Reading the environment for the settings. A value that cannot work stops the start, by name."""

import os
import re
import secrets
import tempfile
from email.utils import parseaddr
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

import environ
import platformdirs
from django.core.exceptions import ImproperlyConfigured

SHORTEST_SECRET_KEY = 32
MAIL_PORTS = {"smtp+tls": 587, "smtp+ssl": 465, "smtp": 25}


def text(name: str) -> str:
    """An empty variable counts as unset."""
    return os.environ.get(name, "").strip()


def flag(name: str) -> bool:
    value = text(name).lower()
    if value not in {"", "0", "false", "no", "off", "1", "true", "yes", "on"}:
        raise ImproperlyConfigured(f"{name} must be true or false, not {value!r}.")
    return value in {"1", "true", "yes", "on"}


def seconds(name: str, default: float, *, at_most: float) -> float:
    try:
        value = float(text(name) or default)
    except ValueError:
        value = 0
    if not 0 < value <= at_most:
        raise ImproperlyConfigured(f"{name} must be a number of seconds above 0 and up to {at_most:g}.")
    return value


def count(name: str, default: int, *, at_least: int) -> int:
    value = text(name) or str(default)
    if not (value.isascii() and value.isdigit() and len(value) < 5 and int(value) >= at_least):
        raise ImproperlyConfigured(f"{name} must be a whole number from {at_least} to 9999.")
    return int(value)


def check_production() -> None:
    """With MECHGRADER_PRODUCTION nothing falls back on the data folder, which a container loses."""
    if not flag("MECHGRADER_PRODUCTION"):
        return
    if missing := [name for name in ("MECHGRADER_SECRET_KEY", "DATABASE_URL", "REDIS_URL") if not text(name)]:
        raise ImproperlyConfigured(f"With MECHGRADER_PRODUCTION, set {' and '.join(missing)}.")
    if flag("MECHGRADER_DEBUG"):
        raise ImproperlyConfigured("With MECHGRADER_PRODUCTION, MECHGRADER_DEBUG must be off.")


def json_logs() -> bool:
    value = text("MECHGRADER_LOG_FORMAT").lower()
    if value not in {"", "plain", "json"}:
        raise ImproperlyConfigured(f"MECHGRADER_LOG_FORMAT must be plain or json, not {value!r}.")
    return value == "json"


def metrics_token() -> str:
    name = "MECHGRADER_METRICS_TOKEN"
    if 0 < len(text(name)) < SHORTEST_SECRET_KEY:
        raise ImproperlyConfigured(f"{name} must hold at least {SHORTEST_SECRET_KEY} random characters.")
    return text(name)


def secret_values() -> list[str]:
    """What no log may show, longest first. A very short password would match ordinary words."""
    found = {text("MECHGRADER_SECRET_KEY"), text("MECHGRADER_METRICS_TOKEN"), text("PGPASSWORD")}
    for name in ("DATABASE_URL", "REDIS_URL", "MECHGRADER_EMAIL_URL"):
        for password in re.findall(r"://[^:/]*:(.*)@", text(name)) + re.findall(
            "password=([^&]*)", text(name)
        ):
            found |= {password, unquote(password)}
    return sorted((secret for secret in found if len(secret) >= 6), key=len, reverse=True)


def data_dir() -> Path:
    """The folder for state, made on first use. Only its owner can enter it."""
    chosen = text("MECHGRADER_DATA_DIR") or platformdirs.user_data_dir("mechgrader", appauthor=False)
    folder = Path(chosen).expanduser().absolute()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise _unusable(folder, error) from error
    return folder


def secret_key() -> str:
    """MECHGRADER_SECRET_KEY, or else a key made once in the data folder."""
    origin = "MECHGRADER_SECRET_KEY"
    key = text(origin)
    if not key:
        path = data_dir() / "secret-key"
        origin = str(path)
        try:
            if not path.exists():
                _write_once(path, secrets.token_urlsafe(48))
            key = path.read_text(encoding="ascii", errors="replace").strip()
        except OSError as error:
            raise _unusable(path.parent, error) from error
    if len(key) < SHORTEST_SECRET_KEY:
        raise ImproperlyConfigured(f"{origin} must hold at least {SHORTEST_SECRET_KEY} random characters.")
    return key


def database() -> dict[str, Any]:
    url = text("DATABASE_URL")
    if not url:
        return _sqlite(data_dir() / "mechgrader.sqlite3")
    scheme = _scheme("DATABASE_URL", ("postgresql", "postgres", "sqlite"))
    config: dict[str, Any] = environ.Env.db_url_config(url)
    if config.get("NAME") in {None, "", ":memory:"}:
        raise ImproperlyConfigured("DATABASE_URL must name a database, as in postgresql://HOST/NAME.")
    if scheme == "sqlite":
        return _sqlite(Path(config["NAME"]))
    config["OPTIONS"] = {"connect_timeout": 5, **config.get("OPTIONS", {})}
    return {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True, **config}


def redis_url() -> str:
    if text("REDIS_URL"):
        _scheme("REDIS_URL", ("redis", "rediss", "redis+socket"))
    return text("REDIS_URL")


def site_url() -> str:
    """Where people reach the site, without a final slash."""
    name = "MECHGRADER_SITE_URL"
    if not text(name):
        return ""
    scheme = _scheme(name, ("https", "http"))
    parts = urlsplit(text(name))
    if not parts.hostname or parts.path.strip("/") or parts.query or parts.fragment or "@" in parts.netloc:
        raise ImproperlyConfigured(f"{name} must be a host alone, as in https://mechgrader.example.edu.")
    return f"{scheme}://{parts.netloc}"


def site_host() -> list[str]:
    """For ALLOWED_HOSTS."""
    host = urlsplit(site_url()).hostname
    return [] if not host else [f"[{host}]" if ":" in host else host]


def mail() -> dict[str, Any]:
    """How to reach the mail server. Empty if there is none."""
    name = "MECHGRADER_EMAIL_URL"
    if not text(name):
        return {}
    scheme = _scheme(name, tuple(MAIL_PORTS))
    parts, sender = urlsplit(text(name)), text("MECHGRADER_EMAIL_FROM")
    if not parts.hostname:
        raise ImproperlyConfigured(f"{name} must name a host, as in smtp+tls://USER:PASSWORD@HOST.")
    if "@" not in parseaddr(sender)[1] or not sender.isprintable():
        raise ImproperlyConfigured(f"With {name}, MECHGRADER_EMAIL_FROM must be the sender's address.")
    if not site_url():
        raise ImproperlyConfigured(f"With {name}, MECHGRADER_SITE_URL must say where links in mail lead.")
    return {
        "scheme": scheme,
        "host": parts.hostname,
        "port": parts.port or MAIL_PORTS[scheme],
        "user": unquote(parts.username or ""),
        "password": unquote(parts.password or ""),
        "sender": sender,
    }


def _sqlite(path: Path) -> dict[str, Any]:
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": str(path),
        "CONN_MAX_AGE": 60,
        "OPTIONS": {
            # Writers queue at BEGIN, instead of failing when a read turns into a write.
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
            # FULL: an acknowledged submission survives a power cut.
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        },
    }


def _scheme(name: str, known: tuple[str, ...]) -> str:
    # The address can hold a password, so no message repeats it.
    try:
        parts = urlsplit(text(name))
        parts.port  # noqa: B018 (reading it checks it)
    except ValueError:
        raise ImproperlyConfigured(f"{name} is not a valid address: check its host and port.") from None
    if parts.scheme not in known:
        raise ImproperlyConfigured(f"{name} must start with {known[0]}://.")
    return parts.scheme


def _write_once(path: Path, content: str) -> None:
    """Link a finished private file into place: of racing starts one wins, and none reads half a key."""
    descriptor, draft = tempfile.mkstemp(dir=path.parent)
    try:
        with os.fdopen(descriptor, "w", encoding="ascii") as file:
            file.write(content + "\n")
            file.flush()
            os.fsync(descriptor)
        os.link(draft, path)
    except FileExistsError:
        pass
    finally:
        Path(draft).unlink()


def _unusable(folder: Path, error: OSError) -> ImproperlyConfigured:
    return ImproperlyConfigured(
        f"The data folder {folder} cannot be used ({error.strerror}). Set MECHGRADER_DATA_DIR to another."
    )
