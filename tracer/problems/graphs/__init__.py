"""Graphs to colour, as courses hand them out. `layouts.py` chooses the reader for plain text."""
