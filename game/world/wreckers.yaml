# yaml-language-server: $schema=../../config/schemas/zone.json
# Weather, a dark room and a light.
#
#   cottage --- (down) --- cellar (dark)
#      |
#   headland
#      |
#   (the moor)
zone: wreckers
name: Wreckers' Head
sky: { climate: coastal }
graveyard: "harbour:chapel"

rooms:
  headland:
    name: Wreckers' Head
    description: >
      The moor ends in a nose of rock, with a great deal of weather on three sides. A cottage
      crouches to the north, behind an iron-bound <feature>door</feature>.
    features:
      door:
        keywords: [cottage]
        description: It used to belong to a ship.
    exits: { south: "moor:9,0", north: cottage }
    hint: Type "<command command="time">time</command>" or "<command command="weather">weather</command>" to see how the day goes.
    environment: hills
    noNpcs: true

  cottage:
    name: Wreckers' Cottage
    description: >
      None of the <feature>furniture</feature> matches, and all of it has been wet.
    features:
      furniture:
        description: Six chairs from six ships. The table was a rudder.
    exits: { south: headland, down: cellar }
    items: [lantern]
    environment: indoors
    indoors: true

  cellar:
    name: Wreckers' Cellar
    description: >
      Empty <feature>crates</feature> are stacked to the roof.
    features:
      crates:
        keywords: [crate]
        description: Each is marked THIS WAY UP, and none is.
    exits: { up: cottage }
    environment: cave
    indoors: true
    dark: true

items:
  lantern:
    name: false lantern
    keywords: [lamp, light]
    description: It was made to be mistaken for the harbour light, but does very well for cellars.
    light: true
