- id: nbtypecheck
  name: nbtypecheck
  description: Check the types in Jupyter notebooks.
  entry: nbtypecheck --force-exclude
  language: node
  files: \.ipynb$
  # One process reads each library once for all notebooks.
  require_serial: true
