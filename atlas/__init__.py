"""Tree Atlas: a treebank in, a printable book out."""
