from mechgrader.refusals import RefusedError


class BackupError(RefusedError):
    """A backup or a restore that cannot be done. The message is for the operator."""

    def __init__(self, message: str) -> None:
        super().__init__("backup_failed", message)
