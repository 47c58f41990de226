"""One document model, and the terminal, HTML and PDF made from it."""
