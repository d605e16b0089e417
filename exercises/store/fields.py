import json
from typing import Any

from django.db import models


class ExactJSONField(models.Field):  # type: ignore[type-arg]
    """JSON kept as ASCII text, so that it comes back as it went in on every database.

    PostgreSQL's jsonb reorders keys, rewrites numbers, and refuses NUL and lone surrogates.
    """

    def get_internal_type(self) -> str:
        return "TextField"

    def get_prep_value(self, value: Any) -> str | None:
        return None if value is None else json.dumps(value, separators=(",", ":"))

    def from_db_value(self, value: str | None, *_context: object) -> Any:
        return None if value is None else json.loads(value)

    def value_to_string(self, obj: models.Model) -> Any:
        return self.value_from_object(obj)
