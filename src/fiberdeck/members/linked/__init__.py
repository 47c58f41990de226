"""A member worked again with numbers that remember their inputs, for the live workbook."""
