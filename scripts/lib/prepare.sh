#!/usr/bin/env bash
# npm runs this when the package is installed from git, and also on `npm install` in the checkout,
# which asks only for the development tools.
source "$(dirname "$0")/common.sh"

if [ "${INIT_CWD:-}" -ef "$ROOT" ] && [ "${npm_command:-}" != pack ]; then exit 0; fi
[ -e pkg/package.json ] || scripts/build bare-package
