# Gives this checkout a Rust toolchain that builds for wasm32.
# shellcheck shell=bash

WASM_TARGET=wasm32-unknown-unknown

# Looks for `test`, the last of the standard crates, which clippy needs in order to check tests.
has_wasm_target() {
  compgen -G "$("$@" --print target-libdir --target $WASM_TARGET)/libtest-*.rlib" >/dev/null
}

has_std_source() { [ -d "$(rustc --print sysroot)/lib/rustlib/src/rust/library/std" ]; }

# Debian ships the standard library's source but no wasm32 build of it, so make one.
build_debian_std() {
  local scratch libdir sudo=()
  [ "$(id -u)" = 0 ] || sudo=(sudo)
  scratch=$(mktemp -d)
  libdir=$(/usr/bin/rustc --print target-libdir --target $WASM_TARGET)
  say "Building the standard library for wasm32 into $libdir"
  (
    cd "$scratch"
    PATH=/usr/bin:$PATH
    cargo init --quiet --lib --vcs none --name empty
    RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
      cargo build --quiet --release -Zbuild-std=std,panic_abort,test --target $WASM_TARGET --target-dir out
  )
  "${sudo[@]}" mkdir -p "$libdir"
  # Two builds of one crate in the same folder would be ambiguous.
  "${sudo[@]}" rm -f "$libdir"/lib*.{rlib,rmeta}
  "${sudo[@]}" find "$scratch/out/$WASM_TARGET/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) \
    ! -name 'libempty-*' -exec cp {} "$libdir" \;
  rm -rf "$scratch"
}

use_debian_toolchain() {
  local packages=(rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web rust-web-llvm lld-22)
  dpkg -s "${packages[@]}" >/dev/null 2>&1 || apt_install "${packages[@]}"
  has_wasm_target /usr/bin/rustc || build_debian_std
  say "Selecting Debian's toolchain for this folder (undo: rustup override unset)"
  rustup toolchain link debian-web "$(/usr/bin/rustc --print sysroot)"
  rustup override set debian-web
}

ensure_wasm_target() {
  has_wasm_target rustc && return
  say "Installing the $WASM_TARGET target"
  rustup target add $WASM_TARGET && return
  say "rustup could not add it; using Debian's Rust packages instead"
  use_debian_toolchain
}

ensure_std_source() {
  has_std_source && return
  say "Installing the standard library's source, for smaller wasm"
  rustup component add rust-src || true
}
