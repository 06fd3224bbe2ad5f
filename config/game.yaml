# yaml-language-server: $schema=schemas/config.json
# The example game. It listens on loopback only; production.yaml is the one for going public.
extends: ./standard.yaml
name: Saltmere
dataDir: ../data
plugins:
  world: { path: ../game/world }
  help: { path: ../game/help }
  socials: { files: [../game/socials.yaml] }
  skills: { files: [../game/skills.yaml] }
  rooms: { start: "harbour:quay" }
  ../game/plugins/tides: {}
