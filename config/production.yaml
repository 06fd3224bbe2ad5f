# The example game, open to the internet. docs/operations.md explains each part.
extends: ./game.yaml
host: "${RUNO_HOST:-::}"
dataDir: ${RUNO_DATA:-/var/lib/runo}
plugins:
  telnet:
    port: 4444
    tls: { port: 4443, cert: "${TLS_CERT}", key: "${TLS_KEY}" }
  # nginx, on this machine, ends HTTPS and passes on each player's address.
  web:
    host: 127.0.0.1
    port: 4500
    url: ${PUBLIC_URL}
    trustedProxies: [127.0.0.1]
  guard: { allow: [127.0.0.1, "::1"] }
  telemetry: { token: "${METRICS_TOKEN:-}" }
