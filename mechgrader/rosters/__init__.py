"""Class lists, invitations and assistants."""
