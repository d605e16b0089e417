"""The staff's pages for paper."""
