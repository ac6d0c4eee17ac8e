"""Putting views together: slides, sheets, the stepper's page, and files."""
