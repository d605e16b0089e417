"""Exercise versions, their variants, and the Celery tasks that solve them."""
