# What the single service and the replicas share.
x-service: &service
  build: .
  # Or Compose would first look for an image of this name in a registry.
  pull_policy: build
  # API keys have names of your choosing, and Compose can pass such variables on only from a file.
  env_file:
    - path: .env
      required: false
  # The heap, and with it the largest job and the store of results, is a share of this.
  mem_limit: 4g
  read_only: true
  tmpfs:
    - /tmp
  # Longer than pde.jobs.shutdown-grace and the time that downloads get after it.
  stop_grace_period: 45s
  restart: unless-stopped

x-environment: &environment
  JAVA_OPTS: ${JAVA_OPTS:-}
  # SERVER_PORT in .env moves the host's port, not the container's.
  SERVER_PORT: 8080
  # Safe while only the gateway and this machine can reach the service.
  SERVER_REQUEST_HEADER_FORWARDED_STRATEGY: framework
  # From the shell or from .env, where they are set.
  PDE_SECURITY_ISSUER:
  PDE_SECURITY_AUDIENCE:
  PDE_SECURITY_ALLOWEDORIGINS:

services:
  pde-service:
    <<: *service
    image: pde-service
    ports:
      - "127.0.0.1:${SERVER_PORT:-8080}:8080"
    environment: *environment

  # The service again, under http://127.0.0.1:8000/pde/.
  gateway:
    image: nginx:stable-alpine
    ports:
      - "127.0.0.1:${GATEWAY_PORT:-8000}:8000"
    volumes:
      - ./deploy/nginx.conf:/etc/nginx/conf.d/default.conf:ro
    depends_on:
      pde-service:
        condition: service_healthy
        # nginx resolves the service's address only when it starts.
        restart: true
    restart: unless-stopped

  # Two replicas on PostgreSQL, under http://127.0.0.1:8001/pde/: POSTGRES_PASSWORD=... docker compose up cluster-gateway
  # To stop them: docker compose --profile cluster down
  postgres:
    profiles: [cluster]
    image: postgres:17-alpine
    environment:
      POSTGRES_USER: pde
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username pde
      interval: 2s
      retries: 30
    networks: [cluster]
    restart: unless-stopped

  replica:
    profiles: [cluster]
    <<: *service
    deploy:
      replicas: 2
    environment:
      <<: *environment
      SPRING_PROFILES_ACTIVE: postgres
      SPRING_DATASOURCE_URL: jdbc:postgresql://postgres/pde
      SPRING_DATASOURCE_USERNAME: pde
      SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:-}
    depends_on:
      postgres:
        condition: service_healthy
    networks:
      cluster:
        # The name in deploy/nginx.conf. nginx takes each of its addresses in turn.
        aliases: [pde-service]

  cluster-gateway:
    profiles: [cluster]
    image: nginx:stable-alpine
    ports:
      - "127.0.0.1:${CLUSTER_PORT:-8001}:8000"
    volumes:
      - ./deploy/nginx.conf:/etc/nginx/conf.d/default.conf:ro
    depends_on:
      replica:
        condition: service_healthy
        restart: true
    networks: [cluster]
    restart: unless-stopped

networks:
  cluster:

volumes:
  postgres:
