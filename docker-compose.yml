# The secrets come from a .env file beside this one. docs/deploying.md says how to make it.
name: payr

x-payr: &payr
  build: .
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 60s
  environment:
    DATABASE_URL: mysql://payr:${MYSQL_PASSWORD:?Set it in .env}@mysql:3306/payr
    REDIS_URL: redis://:${REDIS_PASSWORD:?Set it in .env}@redis:6379
    PAYR_KEY: ${PAYR_KEY:?Set it in .env}
    PAYR_ADMIN_PASSWORD: ${PAYR_ADMIN_PASSWORD:-}
    PAYR_LOG_LEVEL: ${PAYR_LOG_LEVEL:-info}
    PAYR_URL: ${PAYR_URL:-}
    PAYR_TRUST_PROXY: ${PAYR_TRUST_PROXY:-}
    PAYR_OIDC_ISSUER: ${PAYR_OIDC_ISSUER:-}
    PAYR_OIDC_CLIENT_ID: ${PAYR_OIDC_CLIENT_ID:-}
    PAYR_OIDC_CLIENT_SECRET: ${PAYR_OIDC_CLIENT_SECRET:-}
    PAYR_OIDC_CLAIM: ${PAYR_OIDC_CLAIM:-}

x-after-migration: &after-migration
  migrate: { condition: service_completed_successfully }
  redis: { condition: service_healthy }

services:
  mysql:
    image: mysql:8.4
    restart: unless-stopped
    command:
      [
        --character-set-server=utf8mb4,
        --collation-server=utf8mb4_unicode_ci,
        --innodb-buffer-pool-size=1G,
        --max-connections=500,
      ]
    environment:
      MYSQL_DATABASE: payr
      MYSQL_USER: payr
      MYSQL_PASSWORD: ${MYSQL_PASSWORD:?Set it in .env}
      MYSQL_ROOT_PASSWORD: ${MYSQL_ROOT_PASSWORD:?Set it in .env}
    volumes: ["mysql:/var/lib/mysql"]
    healthcheck:
      # By TCP, since the server that makes a new database answers on the socket alone.
      test: [CMD, mysqladmin, ping, --host=127.0.0.1, --silent]
      interval: 5s
      start_period: 2m

  redis:
    image: redis:7
    restart: unless-stopped
    command:
      [
        redis-server,
        --appendonly,
        "yes",
        --maxmemory-policy,
        noeviction,
        --requirepass,
        "${REDIS_PASSWORD:?Set it in .env}",
      ]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?Set it in .env}
    volumes: ["redis:/data"]
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s

  migrate:
    <<: *payr
    command: [migrate]
    depends_on:
      mysql: { condition: service_healthy }

  server:
    <<: *payr
    command: [serve]
    restart: unless-stopped
    depends_on: *after-migration
    ports: ["127.0.0.1:${PORT:-3000}:3000"]
    healthcheck:
      test: [CMD, payr, health, server]
      interval: 30s
      start_period: 30s

  worker:
    <<: *payr
    command: [worker]
    restart: unless-stopped
    depends_on: *after-migration
    deploy:
      replicas: ${PAYR_WORKERS:-2}
    healthcheck:
      test: [CMD, payr, health, worker]
      interval: 30s
      start_period: 30s

volumes:
  mysql:
  redis:
