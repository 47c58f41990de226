"""The search for the bars and the depth that a design file leaves open."""
