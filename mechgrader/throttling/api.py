from typing import Any

from rest_framework.throttling import BaseThrottle


class CallerThrottle(BaseThrottle):
    def allow_request(self, request: Any, view: Any) -> bool:
        return True
