"""Who is calling, when proxies stand between them and the site."""

import ipaddress
from functools import lru_cache

from django.conf import settings
from django.http import HttpRequest


def client_address(request: HttpRequest) -> str:
    """The caller's IP address. X-Forwarded-For counts only as far as MECHGRADER_PROXIES vouches for it."""
    peer: str = request.META.get("REMOTE_ADDR", "")
    proxies: int = settings.PROXIES
    if not proxies:
        return peer
    # Each proxy adds its own caller at the end. Whatever comes before those, the client wrote.
    hops = request.META.get("HTTP_X_FORWARDED_FOR", "").rsplit(",", proxies)
    if len(hops) < proxies:
        return peer
    return _address(hops[-proxies].strip()[:64]) or peer


@lru_cache(maxsize=4096)
def _address(hop: str) -> str:
    """Without the port that some proxies add. Empty if it is no address."""
    if hop.startswith("["):
        hop = hop[1:].partition("]")[0]
    elif hop.count(":") == 1:
        hop = hop.partition(":")[0]
    try:
        address = ipaddress.ip_address(hop.partition("%")[0])
    except ValueError:
        return ""
    return str(getattr(address, "ipv4_mapped", None) or address)
