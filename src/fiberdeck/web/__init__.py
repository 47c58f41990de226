"""The local web page, and the JSON API that it calls."""
