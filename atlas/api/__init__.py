"""The verbs that `import atlas` offers and the command line calls."""
