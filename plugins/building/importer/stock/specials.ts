import type { Link, Npc, World } from "../model.ts";
import type { Report } from "../report.ts";
import { TREES } from "./trees.ts";

/** The skills that come with Runo. */
const SKILLS = "lunge bash cleave venom blur firebolt stoneskin mend rally".split(" ");
/** The tree for a procedure that is not called as its tree is. */
const TREE_OF = new Map(
  Object.entries({
    "magic-user": "mage",
    snake: "poison",
    cityguard: "guard",
    executioner: "guard",
    "troll-member": "gang-troll",
    "ogre-member": "gang-ogre",
    cryogenicist: "receptionist",
  }),
);
const FACTIONS = new Map(
  Object.entries({
    guard: "good",
    patrolman: "good",
    "gang-troll": "trolls",
    "gang-ogre": "ogres",
  }),
);
/** The procedures that worked on something which Runo lacks, such as rent or outlaws. */
const STAND_INS = ["executioner", "mayor", "receptionist", "cryogenicist", "postmaster"];

export function addTree(npc: Npc, tree: string): void {
  npc.trees = [...new Set([...(npc.trees ?? []), tree])];
}

export function makeTeacher(npc: Npc, report: Report): void {
  npc.traits.teaches = SKILLS;
  report.note("guess", npc.at, `NPC ${npc.ref} teaches Runo's skills in place of the old ones.`);
}

/** Gives a record the brain that does what a special procedure did, or notes that there is none. */
export function assignSpecial(
  world: World,
  noun: string,
  { ref, at }: Link,
  written: string,
): void {
  const { report } = world;
  const npc = noun === "NPC" ? world.npcs.get(ref) : undefined;
  if (noun === "NPC" && !npc)
    return report.note("reset", at, `${written} is left out: there is no NPC ${ref}.`);
  const name = written
    .toLowerCase()
    .replace(/^spec_(?:cast_)?/, "")
    .replaceAll("_", "-");
  const tree = TREE_OF.get(name) ?? name;

  if (npc && name === "guild") makeTeacher(npc, report);
  else if (npc && Object.hasOwn(TREES, tree)) {
    addTree(npc, tree);
    npc.traits.faction = FACTIONS.get(tree) ?? npc.traits.faction;
  } else {
    report.note("script", at, `${noun} ${ref}: ${written}.`);
    return report.share("Special procedures", "left out");
  }
  const isStandIn = STAND_INS.includes(name);
  if (isStandIn)
    report.note("script", at, `NPC ${ref}: the tree ${tree} stands in for ${written}.`);
  report.share("Special procedures", isStandIn ? "partial or stood in for" : "working");
}
