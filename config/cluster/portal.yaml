# A portal node of the example game: it holds the sockets, and runs no part of the world.
name: Saltmere
dataDir: ../../data/${NODE:-portal}
plugins:
  listeners: {}
  telnet: {}
  web: {}
  websocket: {}
  client: {}
  guard: {}
  telemetry: {}
  cluster:
    node: ${NODE:-portal}
    nats: { servers: "${NATS_URL:-127.0.0.1:4222}" }
  cluster-portal: {}
