import type { Dialect } from "../diku/records.ts";

/** The numbers of CircleMUD 3 and tbaMUD. */
export const CIRCLE: Dialect = {
  letters: "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ",
  directions: "north east south west up down northwest northeast southeast southwest".split(" "),
  sectors: "indoors city field forest hills mountain water water air water".split(" "),
  doors: { pickproof: [2, 4], hidden: [3, 4] },
  room: {
    safe: 4,
    lost: {
      0: "dark",
      1: "death trap",
      5: "soundproof",
      7: "no magic",
      8: "tunnel",
      9: "private",
      10: "gods only",
      11: "house",
    },
  },
  npc: {
    // Runo has no alignment, so everyone counts as neutral.
    aggressive: [5, 10],
    peaceful: [18],
    lost: {
      0: "special procedure",
      2: "scavenges",
      8: "attacks the evil",
      9: "attacks the good",
      11: "remembers foes",
      12: "helps others",
    },
  },
  itemTypes: {
    1: "light",
    2: "scroll",
    3: "wand",
    4: "staff",
    5: "weapon",
    6: "furniture",
    7: "missile",
    8: "treasure",
    9: "armor",
    10: "potion",
    11: "worn",
    12: "other",
    13: "trash",
    14: "trap",
    15: "container",
    16: "note",
    17: "drink",
    18: "key",
    19: "food",
    20: "money",
    21: "pen",
    22: "boat",
    23: "fountain",
  },
  attacks:
    "hit sting whip slash bite bludgeon crush pound claw maul thrash pierce blast punch stab".split(
      " ",
    ),
};
