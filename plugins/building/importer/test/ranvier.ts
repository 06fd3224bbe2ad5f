/** A small world in the format of Ranvier, written for these tests. */

export const RANVIER = {
  "areas/glen/manifest.yml": `title: The Glen
metadata:
  author: Merle
`,
  "areas/glen/rooms.yml": `- id: ford
  title: The Ford
  description: The water is <b><cyan>cold</b></cyan>.
  coordinates: [0, 0, 0]
  script: ford
  npcs: ["glen:heron", { id: "glen:otter", maxLoad: 2 }]
  items: ["glen:creel"]
- id: bothy
  title: The Bothy
  description: Smoke hangs under the roof.
  coordinates: [0, 1, 0]
  doors:
    "glen:ford": { closed: true, locked: true, lockedBy: "glen:key" }
  exits:
    - { direction: loft, roomId: "glen:3" }
- id: 3
  title: The Loft
  description: Hay.
`,
  "areas/glen/items.yml": `- id: key
  name: A Bent Key
- id: trout
  name: Trout
  metadata: { sellable: { value: 4, currency: gold } }
- id: creel
  name: Creel
  type: CONTAINER
  items: ["glen:key"]
`,
  "areas/glen/npcs.yml": `- id: heron
  name: Heron
  quests: ["glen:supper"]
  metadata:
    vendor:
      items:
        "glen:trout": { cost: 9, currency: gold }
- id: otter
  name: An Otter
  level: 2
  behaviors:
    combat: true
    ranvier-wander: { interval: 30 }
    lootable:
      currencies: { gold: { min: 2, max: 5 } }
      pools: ["glen:river"]
`,
  "areas/glen/loot-pools.yml": `river:
  - "glen:trout": 50
`,
  "areas/glen/quests.yml": `- id: supper
  title: Supper
  description: Bring a trout.
  completionMessage: Gulp.
  goals:
    - { type: FetchGoal, config: { item: "glen:trout", count: 2, removeItem: true } }
  rewards:
    - { type: CurrencyReward, config: { currency: gold, amount: 6 } }
`,
};
