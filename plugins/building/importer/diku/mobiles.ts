import { clamp, MOST, type Link, type Npc } from "../model.ts";
import { quoted } from "../report.ts";
import { damageTypeOf } from "./attacks.ts";
import {
  BOUNDARY,
  flagsOf,
  noteLost,
  readHeading,
  readProse,
  skipNoting,
  skipStray,
} from "./records.ts";
import type { ReadContext } from "./records.ts";

const SENTINEL = 1;
const WIMPY = 7;
const HIGHEST_LEVEL = 10_000;
/** Sleeping, resting or sitting: by name, and by their numbers in Merc and in Circle. */
const AT_REST = /^(?:sle|res|sit|[456]$)/i;

/** The fields that all layouts of a mobile have, each in a place of its own. */
type Figures = Record<
  "act" | "affects" | "level" | "gold" | "position" | "attack",
  string | undefined
>;

export function readMobile(reading: ReadContext, link: Link): void {
  const { ref, at } = link;
  const { scanner, dialect, world } = reading;
  const npc = world.npcs.add({
    ...readHeading(reading, link, "NPC"),
    description: "",
    traits: {},
  });
  npc.line = readProse(scanner);
  npc.description = readProse(scanner);

  // Only ROM's layout has a fifth text, the race. Some areas mix the layouts under one heading.
  const figures = scanner.peek()?.endsWith("~") ? readRomFigures(reading) : readOldFigures(reading);
  const has = flagsOf(figures.act, dialect);
  const peaceful = dialect.npc.peaceful.some(has);
  npc.traits = {
    level: clamp(1, scanner.number(figures.level), HIGHEST_LEVEL),
    wanders: !has(SENTINEL) && !AT_REST.test(figures.position ?? ""),
    // One that is also wimpy attacked only sleepers.
    aggressive: dialect.npc.aggressive.some(has) && !has(WIMPY) && !peaceful,
    peaceful,
    flees: has(WIMPY) ? 0.2 : undefined,
    damageType: damageTypeOf(figures.attack, dialect.attacks),
    coins: clamp(0, scanner.number(figures.gold), MOST) || undefined,
  };
  noteLost(reading, "NPC", npc, has, dialect.npc.lost);
  if (/[^0]/.test(figures.affects ?? ""))
    world.report.note("spell", at, `NPC ${ref}: lasting effects (${figures.affects}).`);
  while (!/^[#$]/.test(scanner.peek() ?? "$")) readExtra(reading, npc);
}

function readRomFigures({ scanner }: ReadContext): Figures {
  scanner.text();
  const [act, affects] = scanner.fields(4);
  const [level, , , , , attack] = scanner.fields(6);
  scanner.fields(8);
  const [, position, , gold] = scanner.fields(4);
  scanner.fields(4);
  return { act, affects, level, gold, position, attack };
}

/** The layout of Diku, Merc and Circle. tbaMUD has four words for each set of flags. */
function readOldFigures({ scanner }: ReadContext): Figures {
  const flags = scanner.fields(4);
  // Merc lets the figures go on in the same line.
  const early = flags[3] === "S" ? flags.splice(4) : [];
  const layout = flags.at(-1)?.toUpperCase() ?? "";
  if (layout !== "S" && layout !== "E")
    throw scanner.damage(`its layout ${quoted(layout)} is not S or E`);
  const [level, , , , , gold, , , position] = [...early, ...scanner.fields(10 - early.length)];
  let attack: string | undefined;
  while (layout === "E" && !scanner.take(/^E$/)) {
    const [key = "", value] = scanner.fields(1);
    if (/^BareHandAttack:/i.test(key)) attack = value ?? key.split(":")[1];
  }
  return {
    act: flags[0],
    affects: flags[flags.length >= 10 ? 4 : 1],
    level,
    gold,
    position,
    attack,
  };
}

function readExtra(reading: ReadContext, { ref }: Npc): void {
  const { scanner, world } = reading;
  const next = scanner.peek() ?? "";
  const { at } = scanner;
  if (scanner.take(/^>/)) {
    world.report.note("script", at, `NPC ${ref}: MOBprogram ${quoted(scanner.text().trim())}.`);
    if (!next.includes("in_file_prog")) scanner.text();
  } else if (/^M \w+ \d/.test(next))
    skipNoting(
      reading,
      "script",
      `NPC ${ref}: MOBprogram ${quoted(next.slice(2).replace(/~$/, ""))}.`,
    );
  else if (/^T \d/.test(next))
    skipNoting(reading, "script", `NPC ${ref}: trigger ${next.slice(2)}.`);
  // An F takes away flags that came with the race, and those are not read.
  else if (/^(?:\|$|F \w)/.test(next)) scanner.skipLine();
  else skipStray(reading, BOUNDARY, `NPC ${ref}: `);
}
