"""The kinds of run, and what their events add up to. Start reading at `base.py`."""
