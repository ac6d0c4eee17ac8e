"""The search tree: whole, folded, or as its current path."""
