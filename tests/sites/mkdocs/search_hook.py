import shutil
import subprocess
from urllib.parse import urlsplit

from mkdocs.config.defaults import MkDocsConfig


def on_post_build(config: MkDocsConfig) -> None:
    site, base = config.site_dir, urlsplit(config.site_url or "/").path
    command = [shutil.which("npx") or "npx", "--no", "leptos-staticseek"]
    subprocess.run([*command, "index", site, "--out", f"{site}/search", "--base-url", base], check=True)
