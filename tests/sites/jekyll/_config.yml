title: Kitchen
exclude: [NOTES.md]
keep_files: [search]
collections:
  recipes:
    output: true
  staff:
    output: false
defaults:
  - scope: { path: "" }
    values: { layout: page }
