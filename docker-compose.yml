# Secrets come from .env, which docs/server.md shows how to write. None has a default.
services:
  app:
    build: .
    restart: unless-stopped
    init: true
    stop_grace_period: 40s
    depends_on:
      db:
        condition: service_healthy
    environment:
      DATABASE_URL: postgres://sismoweb:${POSTGRES_PASSWORD:?falta en .env}@db/sismoweb
      SISMOWEB_SECRET_KEY: ${SISMOWEB_SECRET_KEY:?falta en .env}
      SISMOWEB_ALLOWED_HOSTS: ${SISMOWEB_ALLOWED_HOSTS:-}
      SISMOWEB_HTTPS: ${SISMOWEB_HTTPS:-}
      SISMOWEB_PROXY: ${SISMOWEB_PROXY:-}
      SISMOWEB_BACKUP_DIR: /backups
      SISMOWEB_BACKUP_KEEP: ${SISMOWEB_BACKUP_KEEP:-14}
      SISMOWEB_WORKERS: ${SISMOWEB_WORKERS:-4}
    ports:
      - ${SISMOWEB_PUBLISH:-127.0.0.1:8000}:8000
    volumes:
      - backups:/backups

  db:
    image: postgres:15-bookworm
    restart: unless-stopped
    environment:
      POSTGRES_USER: sismoweb
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?falta en .env}
    healthcheck:
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "sismoweb"]
      interval: 5s
      retries: 20
    volumes:
      - database:/var/lib/postgresql/data

volumes:
  database:
  backups:
