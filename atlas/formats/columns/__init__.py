"""What the formats with a word on each line have in common.

shape.py sizes up a file, table.py splits a line into cells, blocks.py groups the lines by sentence,
and sentences.py builds the Sentence. What is rare is imported only when it is met.
writing.py goes the other way.
"""
