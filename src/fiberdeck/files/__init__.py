"""Design files and tables in; JSON, CSV, XLSX and DXF out."""
