"""Reading a class list. It needs neither Django nor a database."""
