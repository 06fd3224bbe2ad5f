import type { Dialect } from "../diku/dialect.ts";
import type { Npc, World } from "../model.ts";
import type { SourceFile } from "../source.ts";
import { assignSpecial } from "../stock/specials.ts";

/** These answered commands, so the engine ran them whatever the NPC's flags. */
const UNFLAGGED = /^(?:guild|receptionist|postmaster|cryogenicist)/;

/** Which NPCs each engine's own code gives each procedure. A pair such as `20-23` is a range. */
const STOCK: Record<string, Record<string, string>> = {
  DikuMUD: {
    guild: "3020-3023",
    guild_guard: "3024-3027",
    receptionist: "3005",
    cityguard: "3060 3067",
    janitor: "3061",
    fido: "3062 3066",
    mayor: "3143",
    puff: "1",
    thief: "4103",
    snake: "4000 4001 4053 4102 6113 6114 7006",
    magic_user: "4100",
  },
  CircleMUD: {
    guild: "3020-3023",
    guild_guard: "3024-3027 5005",
    receptionist: "1200 3005 5404",
    postmaster: "1201 3010",
    cryogenicist: "3095",
    cityguard: "3059 3060 3067 5434 5461-5463 5482 6500 7900 12018 12021",
    janitor: "1202 3061 3068",
    fido: "3062 3066",
    mayor: "3105",
    puff: "1",
    thief: "2511 4103 5304 5305 15015",
    snake: "4000 4001 4053 4102 5300 5301 6113 7006",
    magic_user: `2501 2504 2507 2508 2510 2514-2518 2520-2534 2536-2538 2540 2541 2548 2549 2552-2554
      2556 2557 2559 2560 2562 2564 4100 5004 5010 5014 5103 5104 5107 5108 5200 5201 5209 5309 5311
      5313-5317 5421-5428 5440 5455 6112 6114-6117 6302 6309 6312 6314 6315 6502 6509 6516 7009
      7200-7202 12009 12020 12025 12030-12032 15032`,
  },
  tbaMUD: { guild: "120-123 3020-3023", receptionist: "1200 3005", postmaster: "110 1201 3010" },
};

const ASSIGNMENT =
  /^[ \t]*(?:ASSIGN(MOB|OBJ|ROOM) *\( *(\d+) *, *|(mob|obj|world)\w*\[real_\w+\((\d+)\)\]\.funct? *= *)(\w+)/;

function stockSpecialOf({ name }: Dialect, vnum: number): string | undefined {
  const covers = (range: string) => {
    const [least = 0, most = least] = range.split("-").map(Number);
    return least <= vnum && vnum <= most;
  };
  return Object.entries(STOCK[name] ?? {}).find(([, list]) => list.split(/\s+/).some(covers))?.[0];
}

/**
 * These engines assign special procedures in their code. That file is read if the source has it.
 * Otherwise an NPC gets what the stock engine gives its number.
 */
export function assignSpecials(
  world: World,
  dialect: Dialect,
  flagged: ReadonlySet<Npc>,
  code: SourceFile | undefined,
): void {
  const { npcs, shops, report } = world;
  const assigned = new Set<string>();
  const uncommented = code?.text.replace(/\/\*[^]*?(?:\*\/|$)/g, (text) => text.replace(/.+/g, ""));
  for (const [row, line] of uncommented?.split("\n").entries() ?? []) {
    const [, macro, number, index, vnum = number, name] = ASSIGNMENT.exec(line) ?? [];
    if (!code || !name || !vnum) continue;
    const sort = (macro ?? index)?.toLowerCase();
    const noun = sort === "mob" ? "NPC" : sort === "obj" ? "item" : "room";
    assignSpecial(world, noun, { ref: vnum, at: { file: code.name, line: row + 1 } }, name);
    if (noun === "NPC") assigned.add(vnum);
  }
  for (const npc of npcs.values()) {
    const { ref, at } = npc;
    const name = code ? undefined : stockSpecialOf(dialect, Number(ref));
    const isNamedSo = npc.keywords.some((word) => /guild|guard|recep|post|cryo/.test(word));
    if (name && (flagged.has(npc) || (UNFLAGGED.test(name) && isNamedSo))) {
      report.note("guess", at, `NPC ${ref} gets ${name}, as in stock ${dialect.name}.`);
      assignSpecial(world, "NPC", npc, name);
    } else if (flagged.has(npc) && !assigned.has(ref) && !shops.has(ref)) {
      const why = code ? `${code.name} gives it none` : `stock ${dialect.name} gives it none`;
      report.note("script", at, `NPC ${ref} is flagged for a special procedure, but ${why}.`);
    }
  }
}
