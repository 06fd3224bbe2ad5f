# yaml-language-server: $schema=schemas/config.json
extends: runo:base # the shipped plugins; switch one off with `name: false`
name: Old Game
dataDir: ../data
plugins:
  world: { path: ../world }
  help: { path: ../help }
  rooms: { start: "village:green" }
  ../plugins/hello: {}
  ../plugins/lighthouse: { height: 31 }

  # Names that were free in 0.1.0.
  sky: { colour: green } # an npm package
  ../plugins/parties: {}
  ../plugins/instances.ts: {}
  ../plugins/ssh.ts: {}
  ../plugins/namesakes:
    commands:
      [follow, unfollow, party, assist, stat, transfer, load, purge, restore, force, invisible, alias,
       unalias, brief, scan, where, time, weather, wimpy, title, finger, bug, typo, idea]
    keys: [instance, rooms.dark, rooms.brain, items.light, items.brain]
