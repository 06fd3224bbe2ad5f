# A formula is a sum: `base`, so much a `level`, and so much for each point that an attribute has
# above its `start`. Modifiers add to any attribute, vital or rating.

attributes:
  strength: { start: 10, about: Harder blows. }
  dexterity: { start: 10, about: "Hit more, and be hit less." }
  constitution: { start: 10, about: More health and stamina. }
  intelligence: { start: 10, about: "More mana, and fiercer spells." }
  wisdom: { start: 10, about: "More mana, and better healing." }

# The first is health. `recover` is the share that comes back every `recoverEvery` milliseconds.
# An NPC has `npcShare` of what a player would.
vitals:
  hp: { name: health, most: { base: 22, level: 8, constitution: 3 }, recover: 0.06, npcShare: 0.5 }
  mp: { name: mana, most: { base: 17, level: 3, intelligence: 2, wisdom: 2 }, recover: 0.08 }
  sp: { name: stamina, most: { base: 18, level: 2, constitution: 2 }, recover: 0.12 }
recoverEvery: 5000

# Combat reads these four. One that is left out counts as 0.
ratings:
  accuracy: { level: 1, dexterity: 1 }
  evasion: { level: 1, dexterity: 1 }
  power: { level: 1, strength: 0.5 }
  armour: {}

# Leaving level L takes first * L ^ growth experience.
levels: { first: 100, growth: 1.5, most: 100 }

# The Nth honing of an attribute costs N times `cost`.
hone: { cost: 100, most: 20 }

races:
  human: { about: At home anywhere., modifiers: { constitution: 1, wisdom: 1 } }
  elf:
    about: "Quick, clever and slight."
    modifiers: { dexterity: 2, intelligence: 1, constitution: -1 }
  dwarf:
    about: "Hard to hurt, harder to hurry."
    modifiers: { constitution: 2, strength: 1, dexterity: -1 }
  halfling:
    about: Easily overlooked.
    modifiers: { dexterity: 2, wisdom: 1, strength: -1 }

classes:
  warrior: { about: Stands in front and hits hard., modifiers: { strength: 2, constitution: 1 } }
  rogue: { about: Wins by speed and poison., modifiers: { dexterity: 3 } }
  mage: { about: Answers most things with fire., modifiers: { intelligence: 3 } }
  priest: { about: Keeps everyone standing., modifiers: { wisdom: 2, constitution: 1 } }
