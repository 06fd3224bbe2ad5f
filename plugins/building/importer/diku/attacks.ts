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

/** Runo's damage type for an attack, which is a word or its place in `attacks`. Blunt needs none. */
export function damageTypeOf(field: string | undefined, attacks: readonly string[]) {
  const word = attacks[Number(field)] ?? field?.toLowerCase() ?? "";
  return Object.entries(ATTACKS).find(([, words]) => words.split(" ").includes(word))?.[0];
}
