import { listOf, type Dialect } from "../diku/dialect.ts";
import { DIKU_SPELLS, spellsOf } from "../diku/spell-numbers.ts";
import type { SourceFile } from "../source.ts";

const AFFECTS = `blind invisible detect_evil detect_invis detect_magic detect_hidden waterwalk
  sanctuary group curse infrared poison protect protect_good sleep notrack flying scuba sneak hide`;

const SPELLS = `${DIKU_SPELLS} animate_dead dispel_good group_armor group_heal group_recall
  infravision waterwalk 201:identify fire_breath gas_breath frost_breath acid_breath lightning_breath`;
const [DOOR, SEALED] = [["isdoor"], ["isdoor", "pickproof"]];

const CIRCLE: Dialect = {
  name: "CircleMUD",
  affectFlags: listOf(AFFECTS),
  family: "circle",
  letters: "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ",
  directions: listOf("north east south west up down northwest northeast southeast southwest"),
  sectors: listOf("inside city field forest hills mountain water_swim water_noswim air underwater"),
  roomFlags: listOf(`dark death nomob indoors safe silence notrack nomagic tunnel private gods house
    house-crash atrium olc`),
  doorSorts: [[], DOOR, SEALED, [...DOOR, "secret"], [...SEALED, "secret"]],
  exitFlags: listOf("isdoor closed locked pickproof"),
  // Players have no alignment in Runo, so those who attacked the neutral attack everyone.
  actFlags: listOf(`spec sentinel scavenger npc aware aggressive stayarea wimpy attacks-evil
    attacks-good aggressive remembers-foes helps-others nocharm nosummon nosleep nobash noblind
    pacifist`),
  wearFlags: listOf(
    "take finger neck body head legs feet hands arms shield about waist wrist wield hold",
  ),
  itemTypes: listOf(`1:light scroll wand staff weapon furniture missile treasure armor potion worn
    other trash trap container note drink key food money pen boat fountain`),
  attacks: listOf(
    "hit sting whip slash bite bludgeon crush pound claw maul thrash pierce blast punch stab",
  ),
  spells: spellsOf(SPELLS),
};

const TBA: Dialect = {
  ...CIRCLE,
  name: "tbaMUD",
  affectFlags: listOf(`unused ${AFFECTS}`),
  spells: spellsOf(`${SPELLS} 52:identify fly darkness`),
};

const DIKU: Dialect = {
  ...CIRCLE,
  name: "DikuMUD",
  affectFlags: listOf(
    `blind invisible detect_evil detect_invis detect_magic detect_hidden 7:sanctuary 19:sneak hide`,
  ),
  roomFlags: listOf("dark death nomob indoors lawful neutral chaotic nomagic tunnel private"),
  actFlags: listOf("spec sentinel scavenger npc nice-thief aggressive stayarea wimpy"),
  wearFlags: [...CIRCLE.wearFlags, "throw"],
  attacks: listOf("whip whip whip slash crush crush crush bludgeon pierce pierce pierce pierce"),
  spells: spellsOf(`${DIKU_SPELLS} 53:identify animate_dead fear fire_breath gas_breath frost_breath
    acid_breath lightning_breath`),
};

/** A room's line with four words of flags. */
const TBA_ROOM = /~ *\n-?\d+(?: +\w+){4} +\d+ *\n(?:D\d|[ES]\b)/;
/** DikuMUD ends a file with the next free number, where early Circle has 99999. */
const DIKU_END = /\n#(?!9{5})\d+~? *\n\$~?\s*$/;
/** Six wares, two rates and five types. */
const DIKU_SHOP = /^#\d+~\s+(?:-?[\d.]+ *\n){13}[^\d-]/m;

/** The engine that a world's files were written for. */
export function dialectOf(files: readonly SourceFile[]): Dialect {
  if (files.some(({ text }) => TBA_ROOM.test(text))) return TBA;
  if (files.some(({ text }) => /^[^#\n].*v3\.0/.test(text))) return CIRCLE;
  const told = files.filter(({ text }) => DIKU_END.test(text.slice(-200)) || DIKU_SHOP.test(text));
  // One file that was cut short after a number does not make a large world DikuMUD's.
  return told.length > 0 && told.length * 5 >= files.length ? DIKU : CIRCLE;
}
