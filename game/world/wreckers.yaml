# yaml-language-server: $schema=../../config/schemas/zone.json
# Weather, a dark room and a light; and rooms and items with brains, which docs/brains.md explains.
#
#   cottage --- (a hatch) --- cellar (dark)      headland    a spoken password
#      | (locked)               : "crawl"        the lever   opens the hatch
#   headland ...................:                cellar      a trap
#      |                                         the ring    is cursed
#   (the moor)
zone: wreckers
name: Wreckers' Head
sky: { climate: coastal }
reset: 120000
graveyard: "harbour:chapel"

rooms:
  headland:
    name: Wreckers' Head
    description: >
      The moor ends in a nose of rock, with a great deal of weather on three sides. A cottage
      crouches to the north, behind a door with <feature>words</feature> burnt into it.
    features:
      words:
        keywords: [cottage, word]
        description: '"SAY WHAT A WRECKER PRAYS FOR." It has three letters, and is grey.'
    exits:
      south: "moor:9,0"
      north: { to: cottage, door: { name: door, state: locked } }
    hint: Type "<command command="time">time</command>" or "<command command="weather">weather</command>" to see how the day goes.
    environment: hills
    noNpcs: true
    brain:
      - tree: password
      - conditional:
          - event: night
          - narrate: Far along the coast, the harbour light begins to turn.

  cottage:
    name: Wreckers' Cottage
    description: >
      None of the <feature>furniture</feature> matches, and all of it has been wet. There is a
      <feature>reminder</feature> in chalk on the back of the door.
    features:
      furniture: Six chairs from six ships. The table was a rudder.
      reminder:
        keywords: [chalk]
        description: '"It is FOG, Denzil. Going out as well."'
    exits:
      south: headland
      down: { to: cellar, hidden: true, door: { name: hatch, state: locked } }
    items: [lever, lantern]
    environment: indoors
    indoors: true
    brain: { tree: password }

  cellar:
    name: Wreckers' Cellar
    description: >
      Empty <feature>crates</feature> are stacked to the roof, and a <feature>wire</feature> is
      strung across the foot of the ladder. One could crawl out along the drain.
    features:
      crates:
        keywords: [crate]
        description: Each is marked THIS WAY UP, and none is.
      wire: It is easy to step over, once you have seen it.
    exits: { up: cottage, crawl: headland }
    items: [ring]
    environment: cave
    indoors: true
    dark: true
    brain:
      conditional:
        - enters: player
        - sky/dark
        - narrate: A wire twangs, and a crate comes down in the dark.
        - combat/hurt: { dice: 1d4+1, by: a falling crate }

items:
  lantern:
    name: false lantern
    keywords: [lamp, light]
    description: It was made to be mistaken for the harbour light, but does very well for cellars.
    light: true

  lever:
    name: brass lever
    fixed: true
    line: A brass lever sticks out of the hearth.
    description: It still says FULL ASTERN. You could pull it.
    verbs:
      pull: { text: You pull the lever., others: pulls the lever. }
    brain:
      - conditional:
          - used: pull
          - reveal: down
          - open: down
          - narrate: Chains rattle, and a hatch drops open in the floor.
          - raise: spring-back
            delay: 120000
      - conditional:
          - event: spring-back
          - lock: down
          - hide: down
          - narrate: The lever springs back, and the hatch bangs shut.

  ring:
    name: green ring
    description: 'Inside it is engraved: "Till chapel do us part."'
    slot: finger
    modifiers: { armour: -2 }
    brain:
      - conditional:
          - event: wear
          - narrate: { text: "The ring tightens, as cold as deep water.", to: character }
      - conditional:
          - tries: remove
          - not: { in: "harbour:chapel" }
          - refuse: The ring will not come off. Perhaps it would on holy ground.
      - conditional:
          - event: remove
          - narrate: The green ring runs through ${character.name}'s fingers as sea water.
          - destroy

trees:
  password:
    - conditional:
        - hears: fog
        - door: { room: headland, exit: north, is: closed }
        - open: { room: headland, exit: north }
        - narrate: Bolts draw themselves back, and the door swings open.
        - raise: shut
          delay: 60000
    - conditional:
        - event: shut
        - lock: { room: headland, exit: north }
        - narrate: The door slams, and its bolts shoot home.
