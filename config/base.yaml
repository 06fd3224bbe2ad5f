# The plugins of the first release, as `extends: runo:base`. This list never changes, so an upgrade
# adds no command or zone key to a game that extends it. A new plugin goes in standard.yaml.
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
