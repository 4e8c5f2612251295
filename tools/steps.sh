# Sourced by the test scripts, which must build alike so that each finds the other's programs.

step() { printf '\n== %s (%d s)\n' "$1" "$SECONDS"; }

# Incremental data and line tables only slow a build that starts from nothing and is then thrown away.
[[ -z ${CI:-} ]] || export CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=false
