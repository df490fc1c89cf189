#!/usr/bin/env bash
# Usage: with-postgres.sh COMMAND...
# Runs a command with TEST_DATABASE_URL naming a throwaway PostgreSQL on loopback.
set -euo pipefail
"$(dirname "$0")/system-packages.sh" postgresql
bin=$(ls -d /usr/lib/postgresql/*/bin | sort -V | tail -n 1)
folder=$(mktemp -d)
port=$(python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])')

# PostgreSQL refuses to run as root.
as_owner=()
if [ "$(id -u)" = 0 ]; then
  chown postgres "$folder"
  as_owner=(runuser -u postgres --)
fi
postgres() { (cd / && "${as_owner[@]}" "$bin/$1" "${@:2}" >/dev/null); }
trap 'postgres pg_ctl -D "$folder/data" -m immediate stop; rm -rf "$folder"' EXIT
postgres initdb -D "$folder/data" -U sismoweb -A trust -E UTF8 --locale=C.UTF-8
postgres pg_ctl -D "$folder/data" -l "$folder/log" -w start -o "-p $port -k $folder -c listen_addresses=127.0.0.1"

TEST_DATABASE_URL="postgres://sismoweb@127.0.0.1:$port/postgres" "$@"
