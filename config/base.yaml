# The plugins that most games want. A game's config starts with `extends: runo:base`,
# and switches any of them off with `name: false`.
plugins:
  storage: {}
  sessions: {}
  characters: {}
  commands: {}
  help: {}
  world: {}
  rooms: {}
  control: {}
  accounts: {}
  channels: {}
  listeners: {}
  telnet: {}
  socials: {}
  mail: {}
  hints: {}
  web: {}
  websocket: {}
  client: {}
  settings: {}
  items: {}
  guard: {}
  flags: {}
  maps: {}
  overworld: {}
  builder: {}
  npcs: {}
  brains: {}
  telemetry: {}
  announcements: {}
  admin: {}
