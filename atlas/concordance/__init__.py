"""The concordance: every token, with the sentences that it stands in.

It is not called `index`, since a module of that name would hide the verb `atlas.index`.
"""
