"""Constraints in the form that makes a search quick: bit masks, indexes and caches."""
