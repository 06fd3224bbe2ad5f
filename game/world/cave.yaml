# yaml-language-server: $schema=../../config/schemas/zone.json
#
#                          grotto (a secret: "part weed")
#                            :
#   hoard --- narrows --- gallery --- mouth --- (the cove)
#     |                      |
#    run                   pools
#     : "slide", one way, to the cellar of the inn
zone: cave
name: The Gullet
reset: 30000
indoors: true
graveyard: "harbour:chapel"

rooms:
  mouth:
    name: Mouth of the Gullet
    description: >
      The rock hangs down in <feature>teeth</feature>. Daylight follows you a little way west, and
      then a green <feature>glow</feature> takes over.
    features:
      teeth:
        keywords: [rock, tooth]
        description: Stalactites. One has a filling, which on a closer look is a thimble.
      glow: It comes from a slime on the walls, and now from your finger.
    exits: { east: "moor:cove", west: gallery }
    environment: cave
    noNpcs: true
    safe: true

  gallery:
    name: Whispering Gallery
    description: >
      A dome of wet stone, where every drip is heard twice. A curtain of
      <feature>weed</feature> covers the north wall. Water glints to the south, and the <feature>groove</feature> goes
      on west.
    features:
      weed:
        keywords: [curtain, wall]
        description: >
          It stirs, though there is no wind. Try "<command command="part weed">part weed</command>".
      groove: It is just the width of a bell's clapper.
    exits:
      east: mouth
      south: pools
      west: narrows
      part weed: { to: grotto, hidden: true }
    npcs: [echo, bat]
    environment: cave

  grotto:
    name: Smugglers' Grotto
    description: >
      One shaft of sun falls from a crack far above, and the <feature>walls</feature> throw it
      about like confetti.
    features:
      walls:
        keywords: [wall, sun, shaft, shells]
        description: Mussel shells, thousands of them, set by hand. Smuggling involves a lot of waiting.
    exits: { south: gallery }
    items: [{ item: strongbox, contents: [pearl, "harbour:tonic"] }]
    environment: cave
    noNpcs: true
    safe: true

  pools:
    name: Rock Pools
    description: >
      The floor is all <feature>basins</feature>, each as clear as gin and each with an owner.
    features:
      basins:
        keywords: [basin, pool, pools, floor]
        description: In every one lies a single button, proudly displayed. They start small.
    exits: { north: gallery }
    npcs: [{ npc: crab, count: 2 }]
    environment: cave

  narrows:
    name: The Narrows
    description: >
      The walls close in, scraped smooth at the height of your chest. Someone has left a
      <feature>warning</feature> in chalk. From the west comes a slow clicking, like a big clock.
    features:
      warning:
        keywords: [chalk, walls]
        description: '"IT IS BIGGER THAN YOU ARE THINKING." And lower down, in haste: "bigger than that".'
    exits: { east: gallery, west: hoard }
    environment: cave
    noNpcs: true

  hoard:
    name: The Commodore's Cabin
    description: >
      Everything bright that Saltmere has lost in fifty years is here, in <feature>heaps</feature>,
      sorted by size. A low passage leads south.
    features:
      heaps:
        keywords: [heap, hoard, treasure]
        description: Spoons, buckles, spectacles, a trombone. None of it is worth much, and all of it is polished.
    exits: { east: narrows, south: run }
    items: [{ item: dinghy, contents: [clapper] }]
    npcs: [commodore]
    environment: cave
    noNpcs: true
    noRecall: true

  run:
    name: Smugglers' Run
    description: >
      The passage ends at the lip of a wooden <feature>chute</feature>, which dives into the dark
      in the direction of the town.
    features:
      chute:
        keywords: [lip]
        description: Built for casks, and greased. It smells faintly of beer, and you will not be coming back up it.
    exits:
      north: hoard
      slide: "harbour:cellar"
    hint: A way out is not always a direction. Type "<command command="slide">slide</command>".
    environment: cave
    noNpcs: true

items:
  dinghy:
    name: wrecked dinghy
    keywords: [boat]
    fixed: true
    line: The best piece is kept in a wrecked dinghy.
    description: It has been lined with tea cosies.
    container: true
  clapper:
    name: bronze clapper
    keywords: [tongue]
    description: Old Margery's tongue, as long as your arm. It has never been so clean. Wick will want it.
  strongbox:
    name: strongbox
    keywords: [box]
    fixed: true
    description: The lock rusted through long ago.
    container: { state: closed }
  pearl:
    name: black pearl
    description: The size of a gooseberry, with a small green sunset in it.
    price: 30
  button:
    name: brass button
    description: Somebody's pride and joy, twice over.
    price: 4
  hat:
    name: cocked hat
    description: An admiral's, by the braid. It is damp, and always will be.
    slot: head
    modifiers: { armour: 4 }
    price: 30

npcs:
  echo:
    name: echo
    line: An echo lives here.
    description: You look where it was.
    brain:
      conditional:
        - hears: <words>
        - cooldown: 1500
        - say: ...${match.words}...
          delay: 1000

  bat:
    name: a small bat
    description: A scrap of umbrella with a face.
    wanders: true

  crab:
    name: a shore crab
    description: As wide as a dinner plate, and looking for a reason.
    level: 1
    damageType: claw
    respawn: 45000
    loot: [button]
    brain:
      - conditional:
          - event: round
          - combat/wounded: 0.25
          - chance: 0.25
          - combat/flee
      - conditional:
          - hears: butter|lemon|sandwich*|supper
          - not: combat/fighting
          - emote: has never been so insulted.
          - first: [{ combat/attack: character }, null]

  commodore:
    name: the Commodore
    keywords: [crab]
    line: The Commodore, a crab as big as a cart, wears a cocked hat.
    description: Pink, barnacled and upright in his bearing. One claw is for fighting and one for polishing.
    level: 3
    stats: { hp: 33 }
    aggressive: true
    damageType: claw
    respawn: 45000
    coins: 2d6
    loot: [hat]
    brain:
      - conditional:
          - event: round
          - combat/wounded: 0.5
          - cooldown:
              for: 30000
              do: { conditional: [{ emote: straightens his hat. }, { skills/use: bash }] }
      - conditional:
          - event: { topic: get, data: { item: "cave:clapper" } }
          - not: combat/fighting
          - emote: salutes the clapper as it goes, and consoles himself with the trombone.
