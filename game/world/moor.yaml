# yaml-language-server: $schema=../../config/schemas/zone.json
# A painted zone, with a few ordinary rooms joined to it. Cells are "column,row", from the top left.
zone: moor
name: Curlew Moor
sky: { climate: coastal, quiet: true }
graveyard: "harbour:chapel"

overworld:
  sight: 3
  legend:
    ".":
      name: Heather
      description: Knee-deep heather, loud with <feature>bees</feature>. Somewhere a curlew is asking a question.
      features:
        bees: { keywords: [heather], description: They have a great deal to get through. }
        curlew: It stops until you look away.
      colour: "#af87d7"
    ":":
      name: Chalk Path
      description: The path is white and dry. Something heavy has ploughed a <feature>groove</feature> along it.
      features:
        groove:
          keywords: [path, chalk]
          description: It has a smear of bronze in it, and rows of little dents on either side.
      colour: "#ffffd7"
    "T":
      name: Thorn Wood
      description: The wind has combed every tree the same way, and hung <feature>wool</feature> on most of them.
      features:
        wool:
          { keywords: [trees, thorns], description: "Enough for a jersey, given a patient year." }
      colour: "#5faf5f"
    ",":
      name: Bog
      description: Cotton grass nods over black <feature>water</feature>. The ground takes an interest in your boots.
      features:
        water:
          {
            keywords: [grass, ground, bog],
            description: "A bubble rises, thinks better of it, and goes back down.",
          }
      colour: "#87875f"
    "^": { name: Crags, colour: "#9e9e9e", impassable: The crags are too steep to climb. }
    "#":
      {
        name: Town Wall,
        colour: "#bcbcbc",
        impassable: The town wall is in the way. Look for the gate.,
      }
    "~": { name: Sea, colour: "#5f87ff", impassable: It is a long way down to the sea. }
  grid: |
    ^^^^..,,,.~~~
    ^^.T...,,.~~~
    ^.TTT..,..~~~
    ^.TT:....~~~~
    ^...::::~~~~~
    ^^..:...~~~~~
    ########~~~~~
  cells:
    "4,5":
      name: Outside the Gate
      description: >
        The town wall is at your back. A chalk path leads north, with a fresh <feature>groove</feature> down the middle.
      exits: { south: "harbour:gate" }
    "4,4":
      name: Fingerpost
      description: The path forks. The <feature>groove</feature> turns east, towards the sound of the sea.
      symbol: "+"
      items: [fingerpost]
    "4,3":
      name: Bothy Door
      description: The path gives out at a turf-roofed hut, to the north.
      exits: { north: bothy }
    "7,4":
      name: Cliff Top
      description: The moor stops without warning. The <feature>groove</feature> goes over the edge, and so do some steps.
      symbol: ">"
      exits: { down: steps }
    "9,0":
      name: Neck of the Headland
      description: The heather narrows to a spit, and a path that nobody admits to goes north along it.
      exits: { north: "wreckers:headland" }
    "2,2":
      name: Hare's Form
      description: A hollow under a thorn, just the shape of a hare.
      npcs: [hare]
    "8,2":
      name: The Listening Stones
      description: Five grey <feature>stones</feature> lean together round a hole in the ground.
      features:
        stones:
          {
            keywords: [hole],
            description: They have the look of people who stopped talking when you came in.,
          }
      symbol: "o"
      colour: "#ffffff"
      exits: { down: barrow }

rooms:
  bothy:
    name: Shepherd's Bothy
    description: >
      One room, one stool, and a peat <feature>fire</feature> that has not been out in living
      memory. The shepherd has left a <feature>slate</feature> by the door. His fold is to the east.
    features:
      fire:
        keywords: [peat, stool]
        description: It gives about as much light as a sleeping dog, and the same smell.
      slate: '"Gone to count sheep. May be asleep. If you say fetch to Fly, it is your own fault."'
    exits: { south: "4,3", east: fold }
    npcs: [fly]
    environment: indoors
    indoors: true

  fold:
    name: Sheepfold
    description: >
      A ring of dry stone, with a <feature>heap</feature> of coats in the corner. A stile
      leads over the wall to the moor.
    features:
      heap:
        keywords: [coats, shepherd]
        description: It is the shepherd. He got as far as two.
    exits:
      west: bothy
      climb stile: "5,2"
    environment: field

  barrow:
    name: Under the Stones
    description: >
      A dry chamber, older than the town. <feature>Carvings</feature> run round the walls, and
      every sound on the moor arrives here, very small. Steps go on down.
    features:
      carvings:
        keywords: [carving, walls]
        description: Little men in a boat. Little men with a gong. Little men running from a crab.
    exits: { up: "8,2", down: "vault:porch" }
    indoors: true
    environment: cave

  steps:
    name: Cliff Steps
    description: >
      The steps were cut by people with small feet and no imagination.
      <feature>Puffins</feature> watch from the ledges.
    features:
      puffins:
        keywords: [puffin, ledges]
        description: They look like clergymen who have been at a children's party.
    exits: { up: "7,4", down: cove }
    environment: mountain

  cove:
    name: Teaspoon Cove
    description: >
      A scoop of white <feature>sand</feature> under the cliff. The groove runs west across it,
      into a cave.
    features:
      sand:
        keywords: [groove]
        description: Dropped teaspoons mark the way, like a paper chase.
    exits: { up: steps, west: "cave:mouth" }
    items: [spoon]
    environment: desert

items:
  fingerpost:
    name: fingerpost
    keywords: [post, sign]
    fixed: true
    line: A fingerpost leans here.
    description: &arms 'South: "Saltmere". North: "Bothy". Northeast: "Stones". East: "Cliff (sudden)".'
    verbs: { read: *arms }
  stick:
    name: wet stick
    description: The best stick in the world, in one opinion.
    lasts: 60000
  spoon:
    name: silver teaspoon
    keywords: [spoon]
    description: It is stamped "Stolen from the Three Herrings", which has come true.
    price: 6

npcs:
  hare:
    name: a brown hare
    description: All ears and second thoughts.
    brain:
      conditional: [{ enters: player }, { flee: true, delay: 1500 }]

  fly:
    name: Fly
    keywords: [dog, sheepdog, collie]
    line: Fly the sheepdog is watching your hands.
    description: Black, white and ready.
    brain:
      - conditional:
          - hears: fetch
          - cooldown: 6000
          - walk: south
          - { walk: north, delay: 3000 }
          - give: { item: stick, new: true }
      - conditional:
          - event: { topic: social, toMe: true }
          - emote: wags from the shoulders back.
