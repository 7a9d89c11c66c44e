# Production. docs/install.md says what goes into .env, and how to put an HTTPS proxy in front.
name: wsem

x-wsem: &wsem
  build: .
  init: true
  read_only: true
  # Request bodies wait here, in memory, until they are handled.
  tmpfs: ["/tmp:size=512m"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped
  environment:
    DATABASE_URL: postgresql://wsem@db/wsem
    PGPASSWORD: ${POSTGRES_PASSWORD:?set it in .env to a long random string}
    REDIS_URL: redis://redis:6379/0
    WSEM_SECRET_KEY: ${WSEM_SECRET_KEY:?set it in .env to a long random string}
    WSEM_URL: ${WSEM_URL:?set it in .env, such as https://logs.example.org}
    WSEM_HOSTS: ${WSEM_HOSTS:-}
    WSEM_PROXIES: ${WSEM_PROXIES:-}
    WSEM_LOG_LEVEL: ${WSEM_LOG_LEVEL:-}
    WSEM_UPLOAD_MB: ${WSEM_UPLOAD_MB:-}
    WSEM_RATE_LOGS: ${WSEM_RATE_LOGS:-}
    WSEM_RATE_MB: ${WSEM_RATE_MB:-}
    WSEM_RATE_REFUSALS: ${WSEM_RATE_REFUSALS:-}
    WSEM_MAIL_FROM: ${WSEM_MAIL_FROM:-}
    WSEM_SMTP_HOST: ${WSEM_SMTP_HOST:-}
    WSEM_SMTP_PORT: ${WSEM_SMTP_PORT:-}
    WSEM_SMTP_SECURITY: ${WSEM_SMTP_SECURITY:-}
    WSEM_SMTP_USER: ${WSEM_SMTP_USER:-}
    WSEM_SMTP_PASSWORD: ${WSEM_SMTP_PASSWORD:-}
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

x-often: &often
  interval: 30s
  timeout: 20s
  retries: 3
  start_period: 30s

services:
  migrate:
    <<: *wsem
    command: [wsem, migrate, --no-input]
    restart: "no"
    depends_on:
      db: {condition: service_healthy}

  web:
    <<: *wsem
    command: [wsem, web, --host, 0.0.0.0, --port, "8000"]
    # Only the proxy on this machine may connect: the site believes its X-Forwarded headers.
    ports: ["127.0.0.1:${WSEM_PORT:-8000}:8000"]
    healthcheck:
      <<: *often
      test: [CMD, python, -c, "import urllib.request as web; web.urlopen('http://127.0.0.1:8000/healthz')"]

  # Judging and documents. Add more with: docker compose up -d --scale worker=3
  worker:
    <<: *wsem
    command: [wsem, rqworker, default]
    stop_grace_period: 1m
    healthcheck:
      <<: *often
      test: [CMD, wsem, health, --worker, default]

  mailer:
    <<: *wsem
    command: [wsem, rqworker, mail]
    # Letters are saved here until WSEM_SMTP_HOST is set.
    volumes: ["unsent-mail:/data"]
    healthcheck:
      <<: *often
      test: [CMD, wsem, health, --worker, mail]

  scheduler:
    <<: *wsem
    command: [wsem, scheduler]
    healthcheck:
      <<: *often
      test: [CMD, wsem, health]

  db:
    image: postgres:17
    user: postgres
    restart: unless-stopped
    environment:
      POSTGRES_USER: wsem
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env to a long random string}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP: while it initialises, the server answers on its socket and then restarts.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, wsem]
      interval: 5s
      retries: 20

  # Nothing is saved: pending work is found again in the database.
  redis:
    image: redis:7.2
    user: redis
    command: [redis-server, --save, "", --appendonly, "no"]
    restart: unless-stopped
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      retries: 20

volumes:
  database:
  unsent-mail:
