"""Traffic and emissions on links, in the blocks that a run works in."""
