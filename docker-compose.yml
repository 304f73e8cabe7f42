# docker compose up --build [--scale model-nginar=3]
# Only the gateway is published, and only on this machine's loopback address.

x-confined: &confined
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped
  stop_grace_period: 45s

x-service: &service
  <<: *confined
  # Native libraries are unpacked here and loaded, so it must allow execution.
  tmpfs: ["/tmp:exec,mode=1777"]
  healthcheck:
    test: [CMD, /usr/local/bin/ready]
    interval: 5s
    timeout: 5s
    start_period: 90s
  depends_on:
    kafka:
      condition: service_healthy

x-model: &model
  <<: *service
  mem_limit: 1g
  environment:
    KAFKA_BOOTSTRAP_SERVERS: kafka:9092

x-build: &build
  context: .
  dockerfile: deploy/images/Dockerfile
  target: model

services:
  kafka:
    <<: *confined
    image: apache/kafka:4.1.2
    mem_limit: 1536m
    # One KAFKA_* variable discards all of the image's defaults, so every setting is here.
    environment:
      CLUSTER_ID: UnVpbkNvbXBvc2VLYWZrYQ
      KAFKA_HEAP_OPTS: -XX:MaxRAMPercentage=50
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
    volumes: ["kafka:/var/lib/kafka/data"]
    # The image writes its settings and its own logs at each start.
    tmpfs:
      - /tmp:exec,mode=1777
      - /opt/kafka/config:mode=1777,uid=1000
      - /opt/kafka/logs:mode=1777,uid=1000
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/9092"]
      interval: 5s
      timeout: 5s
      start_period: 60s

  gateway:
    <<: *service
    image: ruin/gateway:1.0.0
    build:
      <<: *build
      target: gateway
    mem_limit: 1536m
    environment:
      KAFKA_BOOTSTRAP_SERVERS: kafka:9092
      # There is no login. Set RUIN_OIDC_ISSUER instead before publishing the port more widely.
      RUIN_ALLOW_ANONYMOUS: "true"
    ports: ["127.0.0.1:${RUIN_PORT:-8080}:8080"]
    volumes: ["gateway:/var/lib/ruin"]
    # So that a ready gateway knows every model.
    depends_on:
      model-nginar:
        condition: service_healthy
      model-multiline:
        condition: service_healthy
      model-binomial:
        condition: service_healthy

  model-nginar:
    <<: *model
    image: ruin/model-nginar:1.0.0
    build:
      <<: *build
      args: {MODEL: nginar}

  model-multiline:
    <<: *model
    image: ruin/model-multiline:1.0.0
    build:
      <<: *build
      args: {MODEL: multiline}

  model-binomial:
    <<: *model
    image: ruin/model-binomial:1.0.0
    build:
      <<: *build
      args: {MODEL: binomial}

volumes:
  kafka:
  gateway:
