# The plugins that most games want. A game's config starts with `extends: runo:base`,
# and switches any of them off with `name: false`.
plugins:
  # The spine
  storage: {}
  sessions: {}
  characters: {}
  commands: {}
  help: {}
  control: {}
  world: {}
  rooms: {}
  accounts: {}

  # Ways in
  listeners: {}
  telnet: {}
  web: {}
  websocket: {}
  client: {}
  settings: {}

  # A living world
  channels: {}
  socials: {}
  mail: {}
  hints: {}
  items: {}
  npcs: {}
  brains: {}
  maps: {}
  overworld: {}
  builder: {}

  # Something to play for
  stats: {}
  equipment: {}
  combat: {}
  skills: {}
  quests: {}
  shops: {}

  # Running it
  guard: {}
  flags: {}
  telemetry: {}
  announcements: {}
  admin: {}
