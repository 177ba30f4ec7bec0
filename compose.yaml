services:
  loginscope:
    build: .
    init: true
    restart: unless-stopped
    # Requests get 10 s to finish, and then the worker another 10.
    stop_grace_period: 30s
    ports:
      - 127.0.0.1:3000:3000
    env_file:
      - path: .env
        required: false
    environment:
      DATABASE_URL: postgresql://loginscope@postgres:5432/loginscope
      # Apart from the URL, in which some characters would need escaping.
      PGPASSWORD: ${POSTGRES_PASSWORD:?Put POSTGRES_PASSWORD in .env}
    volumes:
      - data:/data
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:18
    restart: unless-stopped
    # Parallel queries outgrow Docker's 64 MB.
    shm_size: 512mb
    environment:
      POSTGRES_USER: loginscope
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Put POSTGRES_PASSWORD in .env}
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale-provider=builtin --builtin-locale=C.UTF-8
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the server that the first start runs for its set-up listens on the socket alone.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=loginscope"]
      interval: 2s
      retries: 60

volumes:
  data:
  postgres:
