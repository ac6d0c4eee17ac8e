"""The language of constraints written as text. Start reading at `reader.py`."""
