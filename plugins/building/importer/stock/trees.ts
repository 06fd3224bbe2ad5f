import { slug } from "../text/names.ts";
import type { Data } from "../write/yaml.ts";

export interface StockTree {
  /** For the comment above it. */
  about: string;
  tree: Data;
  /** The names of the stock spells that it casts. */
  spells?: string[];
}

const all = (...nodes: Data[]) => ({ conditional: nodes });
const cast = (spells: string[]) => ({ "spells/cast": spells.map(slug) });
const calm = { not: "combat/fighting" };

/** Does something about every so many seconds, for as long as a player is in the zone. */
const every = (seconds: number, topic: string, ...nodes: Data[]) =>
  all(
    { event: { topic: ["spawn", topic] } },
    { raise: topic, delay: [seconds * 500, seconds * 1500] },
    { sequence: [all({ event: topic }, calm, ...nodes)] },
  );

function caster(about: string, chance: number, names: string, ...before: Data[]): StockTree {
  const spells = names.split(", ");
  return { about, spells, tree: all({ event: "round" }, { chance }, ...before, cast(spells)) };
}

const breather = (what: string) => caster(`Breathes ${what} in a fight.`, 0.25, `${what} breath`);

const gang = (foe: string): StockTree => ({
  about: `Picks a fight with any of the ${foe} who comes in.`,
  tree: all(
    { enters: "npc" },
    { "factions/character": foe },
    calm,
    { say: "Wrong street, friend." },
    "combat/attack",
  ),
});

/** Tells each player who comes in of a command, at most once in ten minutes. */
const adviser = (about: string, command: string, say: string): StockTree => ({
  about,
  tree: all(
    { enters: "player" },
    { command },
    { cooldown: { for: 600_000, per: "${character.id}" } },
    { say, delay: 600 },
  ),
});

const BLESSINGS = ["armor", "bless", "cure blindness", "cure light", "cure poison", "refresh"];

/** The stock special procedures of the Diku family, as brains. */
export const TREES: Record<string, StockTree> = {
  mage: caster(
    "Casts in a fight, from the spells that its level allows.",
    0.35,
    "magic missile, blindness, chill touch, burning hands, weaken, lightning bolt, colour spray, energy drain, fireball, acid blast",
  ),
  cleric: caster(
    "Casts in a fight, from the spells that its level allows.",
    0.35,
    "cause light, blindness, curse, cause serious, earthquake, cause critical, flamestrike, harm, plague, dispel magic",
  ),
  undead: caster(
    "Curses and drains in a fight.",
    0.35,
    "curse, weaken, chill touch, blindness, poison, energy drain, harm, plague",
  ),
  judge: caster("Fires on its foe.", 0.35, "high explosive"),
  poison: caster("Has a poisonous bite.", 0.2, "poison", { emote: "bites deep." }),
  "breath-acid": breather("acid"),
  "breath-fire": breather("fire"),
  "breath-frost": breather("frost"),
  "breath-gas": breather("gas"),
  "breath-lightning": breather("lightning"),
  "breath-any": caster(
    "Breathes anything in a fight.",
    0.25,
    "acid breath, fire breath, frost breath, gas breath, lightning breath",
  ),
  adept: {
    about: "Blesses and heals a player who comes in, and goes on while they stay.",
    spells: BLESSINGS,
    tree: all({ first: [{ enters: "player" }, { event: "tend" }] }, cast(BLESSINGS), {
      raise: { topic: "tend", per: "${character.id}" },
      delay: [8000, 16_000],
    }),
  },
  guard: {
    about: "Defends NPCs of the faction good against anyone who is not of it.",
    tree: all(
      { event: "attack" },
      { "factions/target": "good" },
      { not: { "factions/character": "good" } },
      calm,
      { say: "Stand back from them!" },
      "combat/attack",
    ),
  },
  "gang-troll": gang("ogres"),
  "gang-ogre": gang("trolls"),
  patrolman: {
    about: "Breaks up fights.",
    tree: all(
      { event: "attack" },
      { not: { "factions/character": "good" } },
      calm,
      { say: "That is enough of that." },
      "combat/attack",
    ),
  },
  thief: {
    about: "Picks a pocket now and then.",
    tree: every(20, "steal", { chance: 0.25 }, { "treasure/steal": 0.05 }),
  },
  nasty: {
    about: "Snatches money in a fight, and runs.",
    tree: all(
      { event: "round" },
      { chance: 0.25 },
      { random: [{ "treasure/steal": 0.1 }, "combat/flee"] },
    ),
  },
  janitor: { about: "Picks up what lies about.", tree: every(30, "tidy", "treasure/scavenge") },
  scavenger: {
    about: "Picks something up now and then.",
    tree: every(120, "scavenge", "treasure/scavenge"),
  },
  fido: { about: "Eats corpses.", tree: every(20, "feed", "treasure/devour") },
  mayor: {
    about: "Walks about the town, and makes speeches. He no longer works the gates.",
    tree: every(45, "stroll", {
      random: ["wander", { say: ["Good day, citizens!", "A fine town, this."] }],
    }),
  },
  puff: {
    about: "Muses aloud.",
    tree: every(90, "muse", { say: ["How wide it all is.", "I was somewhere else a moment ago."] }),
  },
  trainer: adviser(
    "Points newcomers to honing.",
    "hone",
    'Type "hone" to train your body or mind.',
  ),
  postmaster: adviser(
    "Points players to the mail.",
    "mail",
    'Type "mail" to read or send letters.',
  ),
  receptionist: adviser(
    "Tells players that there is no rent.",
    "quit",
    'No rent is due. You keep your things wherever you "quit".',
  ),
};
