# yaml-language-server: $schema=schemas/config.json
extends: runo:standard # the shipped plugins; switch one off with `name: false`
name: __TITLE__
dataDir: ../data
plugins:
  world: { path: ../world }
  help: { path: ../help }
  socials: { files: [../socials.yaml] }
  skills: { files: [../skills.yaml] }
  rooms: { start: "village:green" }
