import { DIRECTIONS } from "../directions.ts";
import type { Data } from "../write/yaml.ts";
import { CHARACTER, type Owner } from "./owner.ts";
import { firstWord, giveUp } from "./syntax.ts";

/** A node of a brain, as a zone file has it. */
export type Node = Readonly<Record<string, Data>>;

/** What one line of a script comes to. `load` and `handOver` are two halves of one node. */
export type Step =
  | { nodes: Node[] }
  | { wait: number }
  | { load: string }
  | { handOver: string; to: "character" | "room" | "nowhere" }
  | "stop";

/** What sets a script off. Of the scripts in one `group`, only the first that fits runs. */
export interface Trigger {
  tests: Data[];
  group?: string | undefined;
  /** It is tried about every so many milliseconds. */
  pulse?: number;
}

/** How the lines of one scripting language read. */
export interface Language {
  test(tests: readonly string[]): Data[];
  step(line: string): Step;
}

export const PULSE = "script-pulse";
const MOST_SPAWNED = 10;
const DOOR_VERBS = ["open", "close", "lock"];

export const does = (...nodes: Node[]): Step => ({ nodes });
export const allOf = (nodes: Data[]): Data =>
  nodes.length === 1 ? nodes[0] : { conditional: nodes };
export const isPlayer = (owner: Owner): Data =>
  owner.aboutCharacter({ "factions/character": "players" });
export const chanceOf = (percent: number): Data[] =>
  percent >= 100 ? [] : [{ chance: Math.max(percent, 0) / 100 }];

export function atHour(owner: Owner, hour: number): Trigger {
  owner.hasCharacter = false;
  if (!(hour >= 0 && hour < 24)) giveUp("the hour", String(hour));
  return { tests: [{ event: { topic: "hour", data: { hour } } }] };
}

/** A pattern for any of these phrases. */
export function hears(phrases: readonly string[]): Data {
  const patterns = phrases.map(
    (phrase) => phrase.match(/[\p{L}\p{N}]+/gu)?.join(" ") ?? giveUp("the keyword", phrase),
  );
  return { hears: patterns.join("|") || "*" };
}

export const directionNamed = (word: string): string | undefined =>
  DIRECTIONS.find(({ name, short }) => [name, short].includes(word.toLowerCase()))?.name;

export const narrate = (owner: Owner, text: string, to?: "character" | "others"): Node => ({
  narrate: to ? owner.aboutCharacter({ text: owner.markup(text), to }) : owner.markup(text),
});

export const spawn = (owner: Owner, ref: string): Step =>
  does({ spawn: { npc: owner.idOf(owner.world.npcs, ref), most: MOST_SPAWNED } });

export function teleport(owner: Owner, who: "character" | "players" | "self", ref: string): Step {
  if (who === "character") owner.aboutCharacter(who);
  if (who === "self") owner.npcOnly(who);
  const to = owner.idOf(owner.world.rooms, ref);
  return does({ teleport: { to, who: who !== "character" && who, quiet: true } });
}

/** A command that a player could type too. In `line`, the character's name is `CHARACTER`. */
export function playersCommand(owner: Owner, line: string): Step {
  const [word, rest] = firstWord(line.replace(/^([',:])\s*/, "$1 "));
  const [first, others] = firstWord(rest);
  const way = directionNamed(rest ? "" : word);
  const exit = directionNamed(rest);
  owner.npcOnly(word);

  if (word === "say" || word === "'") return does({ say: owner.plain(rest) });
  if (["emote", ",", ":"].includes(word)) return does({ emote: owner.plain(rest) });
  if (word === "tell" && first === CHARACTER)
    return does(owner.aboutCharacter({ tell: owner.plain(others) }));
  if (["kill", "hit", "murder"].includes(word) && rest === CHARACTER)
    return does(owner.aboutCharacter({ "combat/attack": "character" }));
  if (word === "flee") return does({ "combat/flee": true });
  if (word === "give" && others === CHARACTER)
    return owner.aboutCharacter({ handOver: first, to: "character" });
  if (word === "drop" && !others) return { handOver: first, to: "room" };
  if (way) return does({ walk: way });
  if (exit && DOOR_VERBS.includes(word)) return does({ [word]: exit });
  return social(owner, word, rest) ?? giveUp("the command", word);
}

function social(owner: Owner, name: string, target: string): Step | undefined {
  const found = owner.world.socials.get(name);
  const codes: Record<string, string> = {
    ...{ n: owner.thing.name, e: owner.thing.name, m: "them", s: "their" },
    ...{ N: CHARACTER, E: CHARACTER, M: "them", S: "their", $: "$" },
  };
  const line = (text: string, to?: "character" | "others") =>
    narrate(
      owner,
      text.replace(/\$(.)/g, (_, code: string) => codes[code] ?? ""),
      to,
    );
  if (!target && found?.alone.others) return does(line(found.alone.others));
  if (target === CHARACTER && found?.target.target && found.target.others)
    return does(line(found.target.target, "character"), line(found.target.others, "others"));
  return undefined;
}
