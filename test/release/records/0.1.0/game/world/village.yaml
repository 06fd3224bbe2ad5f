# yaml-language-server: $schema=../config/schemas/zone.json
zone: village
name: The Village
rooms:
  green:
    name: Village Green
    description: >
      Cropped grass runs down to a <feature>pond</feature>. The inn stands to the north.
    features:
      pond: A moorhen is doing its rounds.
    exits: { north: inn }
  inn:
    name: The Plough
    description: Low beams, a settle, and a fire that somebody has just fed.
    exits: { south: green }
    items: [lantern]
items:
  lantern:
    name: tin lantern
    description: It is dented, but the wick is new.
