zone: point
name: The Point
instance: { ours: first }
rooms:
  foot:
    name: Foot of the Lighthouse
    description: Rocks.
    steps: 112
    dark: { ours: at night }
    brain: { ours: none }
    exits: { up: gallery }
    items: [anchor]
    npcs: [keeper]
  gallery:
    name: The Gallery
    description: Glass all round.
    exits: { down: foot }
items:
  anchor: { name: anchor, light: { ours: hardly }, brain: { ours: none } }
npcs:
  keeper:
    name: keeper
    brain:
      - conditional: [{ hears: lit }, { lighthouse/lit: true }, { say: Burning bright. }]
