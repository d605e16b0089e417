from typing import Any

from rest_framework.throttling import BaseThrottle

from mechgrader.throttling.allowances import CALLS, SUBMISSIONS


class CallerThrottle(BaseThrottle):
    """Submissions are counted apart, so that a script which polls too fast cannot keep one out."""

    _wait = 0

    def allow_request(self, request: Any, view: Any) -> bool:
        user_id = request.user.pk
        if user_id is None:  # Only the schema and its page are open to all.
            return True
        http = request._request  # DRF reaches its attributes only after a failed look-up.
        submits = http.method == "POST" and http.resolver_match.url_name == "submissions"
        self._wait = (SUBMISSIONS if submits else CALLS).spend(user_id)
        return not self._wait

    def wait(self) -> int:
        return self._wait
