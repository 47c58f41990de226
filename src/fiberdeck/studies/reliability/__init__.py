"""How likely a member is to fail, from the scatter of its materials, loads and equations."""
