const ATTACKS = {
  slash: "slice slash cleave",
  pierce: "stab pierce peck peckb thrust grep",
  bite: "bite chomp",
  claw: "claw scratch maul",
  sting: "sting",
  lash: "whip",
  fire: "flame flbite",
  cold: "chill frbite",
  shock: "shock shbite",
  acid: "acbite slime digestion",
  holy: "divine",
  shadow: "drain",
  magic: "magic wrath",
};

/** Runo's damage type for the name of an attack. Blunt needs none. */
export function damageTypeOf(attack = ""): string | undefined {
  const word = attack.toLowerCase();
  return Object.entries(ATTACKS).find(([, words]) => words.split(" ").includes(word))?.[0];
}
