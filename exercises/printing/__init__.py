"""Sheets, keys and worked solutions as PDF. Typst is given only data: no text is ever read as its markup."""
