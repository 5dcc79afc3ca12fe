title: Kitchen
exclude: [NOTES.md]
collections:
  recipes:
    output: true
  staff:
    output: false
defaults:
  - scope: { path: "" }
    values: { layout: page }
