"""Variables joined by their constraints: the graph, the matching diagram and the arcs."""
