"""The stepper with a host behind it. Steering is running again: see `host.py`."""
