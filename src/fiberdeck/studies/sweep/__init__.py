"""Design tables: many cases of one design file, each designed or checked."""
