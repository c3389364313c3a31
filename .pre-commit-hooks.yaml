- id: atlas-check
  name: Tree Atlas, check the treebank
  description: Refuse a commit whose treebank files have errors. Suspicions do not stop it.
  entry: atlas check --top 20
  language: python
  files: '\.(conllu|conll|conllx|cupt)$'
  require_serial: true
