"""What a sentence or a corpus is like: projectivity, statistics, checks, comparison."""
