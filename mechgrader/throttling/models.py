from django.db import models


class Counter(models.Model):
    """Tries within one span. The key is a keyed digest, so no name or address is kept."""

    key = models.CharField(max_length=64, primary_key=True)
    count = models.IntegerField()
    ends_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return f"{self.count} until {self.ends_at}"
