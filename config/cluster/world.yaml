# A world node of the example game. Start as many as you like, each with its own NODE.
extends: ../game.yaml
dataDir: ../../data/${NODE}
plugins:
  storage: { url: "${DATABASE_URL}", shared: true }
  telnet: false
  websocket: false
  client: false
  web: { port: "${WEB_PORT:-0}" } # the dashboard
  cluster:
    node: ${NODE}
    nats: { servers: "${NATS_URL:-127.0.0.1:4222}" }
  cluster-world: {}
