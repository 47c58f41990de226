"""What the commands do, as functions: the names that ``fiberdeck`` exports."""
