def submit_expired(_restarted: bool = False) -> None:
    """Submit the drafts of those whose time has run out."""
