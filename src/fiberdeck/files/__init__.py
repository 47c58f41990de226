"""Reading design files, profiles, calibrations and tables; writing them, JSON and a journal."""
