# Every plugin that a new game starts with. A game's config begins with `extends: runo:standard`,
# and switches any of them off with `name: false`. A release may add to this list; it never adds
# to base.yaml.
extends: ./base.yaml
plugins:
  # base
  aliases: {}

  # portals
  mudlet: {}
  website: {}

  # world
  instances: {}
  sky: {}
  triggers: {}
  scouting: {}

  # social
  profiles: {}
  boards: {}
  notifications: {}

  # access
  keys: {}
  email: {}
  account-pages: {}

  # rpg
  parties: {}
  barriers: {}
  factions: {}
  spells: {}
  treasure: {}
  resting: {}
  wimpy: {}
  coins: {}
  comparing: {}

  # building
  zone-rights: {}
  zone-history: {}
  zone-commands: {}
  renames: {}
  proof: {}
  editor: {}

  # ops
  staff: {}
  reports: {}

  # dev
  typecheck: {}
  faults: {}
  repl: {}
  tracer: {}
  replay: {}
