site_name: Kitchen
site_url: https://example.org/
theme:
  name: material
  font: false
  custom_dir: overrides
plugins: [search, tags]
hooks: [search_hook.py]
markdown_extensions:
  - admonition
  - attr_list
  - pymdownx.superfences
  - pymdownx.highlight: { linenums: true }
  - pymdownx.tabbed: { alternate_style: true }
