"""Limits that every web process shares, counted in the database."""

import ipaddress
import math
from collections.abc import Sequence
from datetime import timedelta
from typing import NamedTuple

from django.db import transaction
from django.db.models import F
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac

from mechgrader.operations.proxy import client_address
from mechgrader.throttling.models import Counter


class Quota(NamedTuple):
    key: str
    most: int  # 0 for no limit.
    span: timedelta


class ThrottledError(Exception):
    def __init__(self, seconds: int) -> None:
        super().__init__(f"Try again in {seconds} s.")
        self.seconds = seconds


def key_of(*parts: object) -> str:
    return salted_hmac(__name__, ascii(parts), algorithm="sha256").hexdigest()


def network_of(request: HttpRequest) -> str:
    """The caller's address. In IPv6 one machine has a whole /64 to choose from."""
    address = client_address(request)
    try:
        parsed = ipaddress.IPv6Address(address)
    except ValueError:
        return address
    return str(parsed.ipv4_mapped or ipaddress.IPv6Network((int(parsed), 64), strict=False))


@transaction.atomic
def take(quotas: Sequence[Quota]) -> None:
    """One from each, or from none: a refusal does not lengthen the wait. Raises ThrottledError.

    Take before the work and give back afterwards, or else tries sent together would all get through.
    """
    now, waits = timezone.now(), []
    for key, most, span in sorted(quota for quota in quotas if quota.most):
        fresh = {"count": 0, "ends_at": now + span}
        counter, _made = Counter.objects.select_for_update().get_or_create(key=key, defaults=fresh)
        if counter.ends_at <= now:
            counter.count, counter.ends_at = 0, now + span
        if counter.count >= most:
            waits.append(math.ceil((counter.ends_at - now).total_seconds()))
        counter.count += 1
        counter.save()
    if waits:
        raise ThrottledError(max(waits))


def give_back(quotas: Sequence[Quota]) -> None:
    for quota in quotas:  # One at a time, so as to hold no lock while waiting for another.
        Counter.objects.filter(key=quota.key, count__gt=0).update(count=F("count") - 1)


def drop_ended(_restarted: bool = False) -> None:
    with transaction.atomic():
        ended = Counter.objects.filter(ends_at__lt=timezone.now()).select_for_update(skip_locked=True)
        Counter.objects.filter(key__in=ended.values("key")).delete()
