"""Work over many specimens or many cases."""
