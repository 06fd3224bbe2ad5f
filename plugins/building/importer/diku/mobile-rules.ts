import { clamp, MOST, type Npc } from "../model.ts";
import { addTree, makeTeacher } from "../stock/specials.ts";
import { damageTypeOf } from "./attacks.ts";
import { noteLost, type ReadContext } from "./records.ts";

const HIGHEST_LEVEL = 10_000;
const GOOD = 350;
/** Sleeping, resting or sitting: by name, and by their numbers in Merc, Circle and SMAUG. */
const AT_REST = /^(?:sle|res|sit|(?:10)?[456]$)/i;
const PEACEFUL = "train practice gain healer changer pacifist immortal".split(" ");
const HEEDED = `npc spec sentinel nowander scavenger aggressive meta_aggr stayarea wimpy train
  practice gain healer pacifist immortal`.split(/\s+/);

const CONDITIONS = new Map(
  Object.entries({
    blind: "blind",
    invisible: "invisible",
    hide: "hidden",
    detect_invis: "sees-invisible",
    detect_hidden: "sees-hidden",
  }),
);

/** What every dialect says of a mobile. */
export interface Figures {
  flags: ReadonlySet<string>;
  affects: ReadonlySet<string>;
  alignment: number;
  level: number;
  gold: number;
  position: string | undefined;
  attack: string | undefined;
}

export function applyFigures(reading: ReadContext, npc: Npc, figures: Figures): void {
  const { report } = reading.world;
  const { flags, affects } = figures;
  const has = (...names: string[]) => names.some((name) => flags.has(name));
  const peaceful = has(...PEACEFUL);
  npc.traits = {
    level: clamp(1, figures.level, HIGHEST_LEVEL),
    wanders: !has("sentinel", "nowander") && !AT_REST.test(figures.position ?? ""),
    // One that is also wimpy attacked only sleepers.
    aggressive: has("aggressive", "meta_aggr") && !has("wimpy") && !peaceful,
    peaceful,
    flees: has("wimpy") ? 0.2 : undefined,
    damageType: damageTypeOf(figures.attack),
    coins: clamp(0, figures.gold, MOST) || undefined,
    faction: figures.alignment >= GOOD ? "good" : figures.alignment <= -GOOD ? "evil" : undefined,
    conditions: [...affects].flatMap((name) => CONDITIONS.get(name) ?? []),
  };
  if (has("spec")) reading.flagged?.add(npc);
  if (has("scavenger")) addTree(npc, "scavenger");
  if (has("practice", "gain")) makeTeacher(npc, report);
  if (has("train")) addTree(npc, "trainer");
  if (has("healer")) {
    addTree(npc, "adept");
    report.note("rule", npc.at, `NPC ${npc.ref} sold healing; now it heals for nothing.`);
  }
  noteLost(reading, "NPC", npc, flags, HEEDED);
  const lost = [...affects].filter((name) => !CONDITIONS.has(name));
  if (lost.length > 0)
    report.note("spell", npc.at, `NPC ${npc.ref}: lasting effects (${lost.join(", ")}).`);
}
