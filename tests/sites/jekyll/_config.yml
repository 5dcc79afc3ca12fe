title: Kitchen
keep_files: [search]
defaults:
  - scope: { path: "" }
    values: { layout: page }
