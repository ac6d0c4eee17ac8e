"""Compare a student's trace with the right one. Start reading at `question.py`."""
