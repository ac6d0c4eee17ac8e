"""Rows and lists: values, domains, constraints, revisions, pseudocode and counts."""
