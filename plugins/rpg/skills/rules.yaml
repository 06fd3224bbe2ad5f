# A skill's key is the word that uses it. README.md explains the other keys.
skills:
  bandage:
    about: Closes wounds, a little at a time.
    does: [bind the wounds of, binds the wounds of]
    alone: [bind your wounds, binds their wounds]
    target: ally
    cost: { sp: 8 }
    cooldown: 30000
    effect: { restore: { hp: 1d3 }, bonus: { level: 0.5 }, lasts: 12000, every: 3000 }
    gained: [{ level: 1 }]
  lunge:
    about: A quick thrust, on top of your usual blows.
    does: [lunge at, lunges at]
    target: enemy
    cost: { sp: 6 }
    cooldown: 8000
    damageType: pierce
    effect: { damage: 1d4, bonus: { level: 1, dexterity: 0.5 } }
    gained: [{ level: 3 }]
    price: 75

  bash:
    about: A heavy blow that leaves a foe reeling.
    does: [slam into, slams into]
    target: enemy
    cost: { sp: 7 }
    cooldown: 10000
    damageType: blunt
    effect:
      { damage: 1d6, bonus: { level: 1, strength: 0.5 }, modifiers: { accuracy: -8 }, lasts: 4000 }
    gained: [{ class: warrior }]
    price: 200
  cleave:
    about: One swing at everyone who is fighting you.
    does: [swing in a wide arc, swings in a wide arc]
    target: enemies
    cost: { sp: 12 }
    cooldown: 14000
    damageType: slash
    effect: { damage: 2d4, bonus: { level: 1, strength: 0.5 } }
    gained: [{ class: warrior, level: 4 }]
    price: 500

  venom:
    about: A scratch that goes on hurting.
    does: [flick a poisoned dart at, flicks a poisoned dart at]
    target: enemy
    cost: { sp: 7 }
    cooldown: 12000
    damageType: poison
    effect: { damage: 1d3, bonus: { level: 0.4, dexterity: 0.2 }, lasts: 10000, every: 2000 }
    gained: [{ class: rogue }]
    price: 200
  blur:
    about: Makes you hard to hit.
    does: [weave like smoke, weaves like smoke]
    target: self
    cost: { sp: 10 }
    cooldown: 30000
    effect: { modifiers: { evasion: 15 }, lasts: 10000 }
    gained: [{ class: rogue, level: 4 }, { race: halfling, level: 2 }, { race: elf, level: 2 }]
    price: 500

  firebolt:
    about: Burns through any armour.
    does: [hurl a bolt of fire at, hurls a bolt of fire at]
    target: enemy
    cost: { mp: 8 }
    cooldown: 6000
    damageType: fire
    effect: { damage: 1d8, bonus: { level: 1.2, intelligence: 0.5 } }
    gained: [{ class: mage }]
    price: 200
  stoneskin:
    about: Turns blades for a minute.
    does: [harden your skin to stone, turns as grey as stone]
    target: self
    cost: { mp: 12 }
    cooldown: 90000
    effect: { modifiers: { armour: 20 }, lasts: 60000 }
    gained: [{ class: mage, level: 4 }, { race: dwarf, level: 2 }]
    price: 500

  mend:
    about: "Heals at once, and draws out venom."
    does: [lay healing hands on, lays healing hands on]
    alone: [murmur a healing prayer, murmurs a healing prayer]
    target: ally
    cost: { mp: 9 }
    cooldown: 8000
    effect: { restore: { hp: 2d4 }, bonus: { level: 1.5, wisdom: 1 }, cures: [venom] }
    gained: [{ class: priest }]
    price: 200
  rally:
    about: Heartens everyone on your side.
    does: [raise a rallying cry, raises a rallying cry]
    target: allies
    cost: { mp: 12 }
    cooldown: 60000
    effect: { modifiers: { accuracy: 5, power: 1 }, lasts: 30000 }
    gained: [{ class: priest, level: 4 }, { race: human, level: 2 }]
    price: 500
