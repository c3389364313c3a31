"""Text in any script: fonts, shaping, line wrapping and collation."""
