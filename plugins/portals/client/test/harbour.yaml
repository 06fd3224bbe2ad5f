zone: harbour
name: The Harbour
rooms:
  quay:
    name: Salt Quay
    description: >-
      Gulls quarrel over nets spread to dry on the cobbles. The tide is out, and the boats lean
      together in the mud like tired horses.
    exits: { north: market, east: pier, west: yard }
    items: [rope, lantern]
  market:
    name: Fish Market
    description: >-
      Wet slabs gleam under a patched awning. The morning's catch is nearly gone, and what is left
      is being praised at the top of several voices. Smoke drifts over from the inn.
    exits: { south: quay, north: square, east: inn, west: walk }
    items: [basket]
    npcs: [fishwife]
  pier: { name: Long Pier, exits: { west: quay, east: light } }
  light: { name: Lighthouse, exits: { west: pier } }
  yard: { name: Boatyard, exits: { east: quay, north: walk, southwest: slip } }
  slip: { name: Slipway, exits: { northeast: yard } }
  walk: { name: Ropewalk, exits: { east: market, south: yard } }
  inn: { name: The Drowned Bell, exits: { west: market, down: cellar } }
  cellar: { name: Cellar, exits: { up: inn } }
  square: { name: Well Square, exits: { south: market, northeast: chapel, west: lane } }
  chapel: { name: Seamen's Chapel, exits: { southwest: square } }
  lane: { name: Tallow Lane, exits: { east: square } }
items:
  rope: { name: coil of rope, description: Tarred and stiff. }
  lantern: { name: brass lantern }
  basket: { name: wicker basket, container: true }
npcs:
  fishwife: { name: the fishwife }
