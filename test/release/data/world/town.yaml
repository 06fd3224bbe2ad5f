zone: town
name: The Town
rooms:
  square:
    name: The Square
    description: Cobbles.
    exits: { north: pit, east: shed }
    items: [bag, pebble, helm, wand, charm]
    npcs: [meg]
    hint: Mind the ogre.
  shed:
    name: The Shed
    description: Things that are left here stay.
    exits: { west: square }
  pit:
    name: The Pit
    description: Mud.
    exits: { south: square, north: den }
    npcs: [dummy]
  den:
    name: The Den
    description: Bones.
    exits: { south: pit }
    npcs: [ogre]
items:
  bag: { name: sack, container: {} }
  pebble: { name: pebble }
  charm: { name: lucky charm }
  helm: { name: iron helm, slot: head, modifiers: { armour: 3 } }
  key: { name: shed key }
  pie: { name: pie, price: 3 }
  wand:
    name: oak wand
    use:
      {
        verb: zap,
        name: barkskin,
        charges: 2,
        cooldown: 3600000,
        lasts: 3600000,
        modifiers: { armour: 2 },
      }
npcs:
  meg: { name: Meg, teaches: [bash] }
  dummy: { name: dummy, level: 1, damage: 0, stats: { hp: 100000, power: 0 } }
  ogre: { name: ogre, level: 90 }
shops:
  stall: { keeper: meg, stock: [{ item: pie, count: 5 }] }
quests:
  errand:
    name: An Errand
    giver: meg
    summary: See the shed.
    steps: [{ visit: shed }]
    reward: { xp: 5000, coins: 10 }
  pebbles:
    name: Two Charms
    giver: meg
    requires: [errand]
    summary: Bring two charms.
    lends: [key]
    steps: [{ give: charm, count: 2 }]
