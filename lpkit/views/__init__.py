"""Showing things: pages of words and tables in text, HTML and LaTeX, and pictures."""
