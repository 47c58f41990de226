"""The unfactored response of one section, and of a member that has it throughout."""
