"""The tables of each paper: one module a paper, or a topic of one."""
