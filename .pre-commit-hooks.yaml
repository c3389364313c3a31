- id: atlas-check
  name: Tree Atlas, check the treebank
  description: Refuse a commit whose treebank files have errors. Suspicions do not stop it.
  entry: atlas check --checks structure,profile
  language: python
  files: '\.(conllu|conll|conllx|cupt)$'
  require_serial: true
