# docs/operating.md says how to write the .env file that this needs, and how to put TLS in front.

x-environment: &environment
  DATABASE_URL: postgresql://mechgrader:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/mechgrader
  REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379/0
  MECHGRADER_SECRET_KEY: ${MECHGRADER_SECRET_KEY:?set it in .env}
  MECHGRADER_SITE_URL: ${MECHGRADER_SITE_URL:?set it in .env}
  MECHGRADER_PROXIES: ${MECHGRADER_PROXIES:-1}
  MECHGRADER_LOG_FORMAT: ${MECHGRADER_LOG_FORMAT:-json}

x-logging: &logging
  driver: json-file
  options: {max-size: 50m, max-file: "10"}

x-mechgrader: &mechgrader
  build: .
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped
  logging: *logging
  env_file: .env
  environment: *environment
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_started}

services:
  migrate:
    <<: *mechgrader
    command: [mechgrader, migrate]
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: *mechgrader
    command: [gunicorn, -c, "python:mechgrader.operations.gunicorn", --bind, "0.0.0.0:8000"]
    # Loopback only: the site believes the forwarded headers of whoever reaches this port.
    ports: ["127.0.0.1:${WEB_PORT:-8000}:8000"]
    stop_grace_period: 75s
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.build_opener(r.ProxyHandler({})).open('http://127.0.0.1:8000/readyz')"]
      interval: 10s
      timeout: 10s
      start_period: 60s

  # docker compose up -d --scale worker=4
  worker:
    <<: *mechgrader
    command: [celery, --quiet, -A, mechgrader, worker, "--concurrency=${WORKER_PROCESSES:-2}", --loglevel=info, --without-mingle, --without-gossip]
    cpu_shares: 128 # Against the site's 1024: on a busy host, students go first.
    stop_grace_period: 120s
    healthcheck:
      test: [CMD-SHELL, "celery -A mechgrader inspect ping --timeout 10 --destination celery@$$(uname -n)"]
      interval: 60s
      timeout: 30s
      start_period: 60s

  sweeper:
    <<: *mechgrader
    command: [mechgrader, sweep]
    environment:
      <<: *environment
      MECHGRADER_HEARTBEAT_FILE: heartbeat
    healthcheck:
      test: [CMD-SHELL, "find heartbeat -mmin -1 | grep -q ."]
      interval: 20s
      start_period: 60s

  postgres:
    image: postgres:15
    command: [postgres, -p, "5432", -c, "max_connections=${POSTGRES_CONNECTIONS:-200}", -c, shared_buffers=256MB]
    environment:
      POSTGRES_USER: mechgrader
      POSTGRES_DB: mechgrader
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ["database:/var/lib/postgresql/data"]
    shm_size: 256m
    restart: unless-stopped
    stop_grace_period: 60s
    logging: *logging
    healthcheck:
      # Over TCP, which stays closed while a new database is being set up.
      test: [CMD, pg_isready, -h, 127.0.0.1, -p, "5432", -U, mechgrader]
      interval: 5s
      start_period: 60s

  # It keeps nothing on disk: the database records the work that is owed.
  redis:
    image: redis:7
    command: [redis-server, --port, "6379", --save, "", --requirepass, "${REDIS_PASSWORD:?set it in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    tmpfs: [/data]
    restart: unless-stopped
    logging: *logging
    healthcheck:
      test: [CMD-SHELL, "redis-cli -p 6379 ping | grep -q PONG"]
      interval: 5s

volumes:
  database:
