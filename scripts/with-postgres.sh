#!/usr/bin/env bash
# Runs a command with a throwaway PostgreSQL on loopback, named in SKEIN_TEST_POSTGRES. Needs Debian's postgresql.
set -euo pipefail
bin=$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -1)
folder=$(mktemp -d)
port=$(node -e 'const s = net.createServer().listen(0, "127.0.0.1", () => { console.log(String(s.address().port)); s.close(); })')

# PostgreSQL does not run as root.
as=()
if [ "$(id -u)" = 0 ]; then
  chown postgres "$folder"
  as=(runuser -u postgres --)
fi
control() { (cd "$folder" && "${as[@]}" "$bin/$1" -D "$folder/data" "${@:2}" >/dev/null); }
trap 'control pg_ctl stop -m immediate || true; rm -rf "$folder"' EXIT

control initdb --auth trust --username skein --encoding UTF8 --no-locale --no-sync
control pg_ctl start -w -l "$folder/log" -o "-h 127.0.0.1 -p $port -k $folder"
SKEIN_TEST_POSTGRES="postgres://skein@127.0.0.1:$port/postgres" "$@"
