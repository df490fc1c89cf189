#!/bin/sh
# The container's entry point. With no arguments it migrates and serves; otherwise it runs that command.
set -eu
: "${DATABASE_URL:?falta la dirección de la base de datos}"
: "${SISMOWEB_SECRET_KEY:?falta la clave secreta, que debe ser la misma en todos los nodos}"
[ $# -gt 0 ] || set -- serve
exec python "$(dirname "$0")/../manage.py" "$@"
