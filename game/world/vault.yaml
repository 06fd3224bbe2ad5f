# yaml-language-server: $schema=../../config/schemas/zone.json
# An instanced zone: each party, or lone player, that comes down from the barrow gets a copy.
#
#   (the barrow)
#        | down
#      porch --- granary --- strongroom (locked)
zone: vault
name: The Seed Vault
instance: true
reset: 120000
indoors: true
graveyard: "harbour:chapel"

rooms:
  porch:
    name: Porch of the Seed Vault
    description: >
      The dust here has no footprints in it but yours, however many people you saw go down. A
      <feature>notice</feature> is cut into the lintel of a passage to the east.
    features:
      notice:
        keywords: [lintel]
        description: '"ONE PARTY AT A TIME." The builders had their own way of seeing to that.'
    exits: { up: "moor:barrow", east: granary }
    hint: This place is yours alone. What you leave here is lost a few minutes after you go.
    environment: cave
    noNpcs: true
    safe: true

  granary:
    name: The Granary
    description: >
      Stone <feature>bins</feature> line the walls, laid up against a bad year three thousand years
      ago. A slab of slate closes the way east.
    features:
      bins:
        keywords: [bin, walls]
        description: Husks. Something has been having a very long good year.
    exits:
      west: porch
      east: { to: strongroom, door: { name: slab, state: locked, key: peg } }
    items: [peg]
    npcs: [weevil]
    environment: cave

  strongroom:
    name: The Strongroom
    description: >
      A cell no bigger than a cupboard, with one <feature>shelf</feature>.
    features:
      shelf:
        description: It was made for the best seed of all, and is worn smooth by people checking.
    exits: { west: granary }
    items: [acorn]
    environment: cave
    noNpcs: true

items:
  peg:
    name: antler peg
    keywords: [key]
    description: It is notched like a key, by someone who had only had keys described to him.
  acorn:
    name: amber acorn
    description: It will never come up, but it catches the light.
    price: 6

npcs:
  weevil:
    name: a stout weevil
    description: The size of a terrier, and the last of a long line of only children.
    level: 1
    damageType: bite
    respawn: 120000
