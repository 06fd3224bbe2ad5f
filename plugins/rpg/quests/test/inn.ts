export const world = `
zone: inn
rooms:
  hall: { name: Hall, exits: { down: cellar }, npcs: [meg, tom] }
  cellar: { name: Cellar, exits: { up: hall }, npcs: [{ npc: rat, count: 2 }], items: [{ item: apple, count: 4 }, sack] }
items:
  letter: { name: letter }
  apple: { name: apple }
  sack: { name: sack, container: true }
  tail: { name: rat tail }
  pie: { name: pie, price: 4 }
npcs:
  meg: { name: Meg }
  tom: { name: Tom }
  rat: { name: rat, level: 1, loot: [tail], coins: 2, stats: { hp: 6 } }
quests:
  post:
    name: The Letter
    giver: meg
    summary: Take this to Tom.
    lends: [letter]
    steps: [{ give: letter, to: tom, reply: At last! }]
    reward: { xp: 30, coins: 5, items: [pie] }
  apples:
    name: Apples
    giver: tom
    requires: [post]
    steps: [{ collect: apple, count: 2 }, { give: apple, count: 2 }]
  rats:
    name: Rats
    giver: meg
    requires: [post]
    dialogue:
      start:
        text: Something is eating my flour.
        choices:
          - { say: "What will you pay?", goto: pay }
          - { say: Not today. }
          - { say: Tom has his apples., requires: apples, reply: Good. }
      pay:
        text: Ten coins.
        choices:
          - { say: Done., accept: true, reply: Bless you. }
          - { say: Tell me again., goto: start }
    steps:
      - { visit: cellar, reply: Small eyes glint. }
      - { defeat: rat, count: 2 }
      - { talk: meg, reply: Peace at last. }
    reward: { xp: 100, coins: 10 }
`;
