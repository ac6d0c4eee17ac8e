"""From a class's download to its marks. `marks.py` does the marking."""
