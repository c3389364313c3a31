"""PDF, written as it is made, so that memory does not grow with the pages.

`painter` turns strips into operators and may run in any process. `document` gathers them in one file.
"""
