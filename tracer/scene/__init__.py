"""Shapes, films, geometry and the size of text. Nothing here knows of search."""
