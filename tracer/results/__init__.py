"""What users hold: a run, a comparison, a growth."""
