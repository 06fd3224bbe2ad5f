import type { DgTrigger } from "../model.ts";
import type { Data } from "../write/yaml.ts";
import { CHARACTER, type Owner } from "./owner.ts";
import {
  allOf,
  atHour,
  chanceOf,
  directionNamed,
  does,
  hears,
  isPlayer,
  narrate,
} from "./steps.ts";
import { playersCommand, PULSE, spawn, teleport } from "./steps.ts";
import type { Language, Step, Trigger } from "./steps.ts";
import { opposite } from "../directions.ts";
import { firstWord, giveUp, type Statement } from "./syntax.ts";

const PULSE_MS = 13_000;
const LONGEST_WAIT_MS = 3_600_000;
const REFUSAL = "return 0";
const BITS = "abcdefghijklmnopqrstuvwxyz";

/** The letters of a trigger's types. `a` only says that it runs in an empty zone too. */
function typesOf({ types }: DgTrigger): string {
  const letters = /^\d+$/.test(types)
    ? [...BITS].filter((_, bit) => Number(types) & (1 << bit)).join("")
    : types;
  return letters.replace("a", "").replace("gh", "g");
}

/** Whether it is a trigger of leaving that can bar the way. */
const isGuard = (trigger: DgTrigger, script: readonly Statement[]) =>
  typesOf(trigger) === "q" && blocksOf(script).some((lines) => lines.includes(REFUSAL));

/** The commands of a script, and those of each of its branches. */
const blocksOf = (script: readonly Statement[]): string[][] => [
  script.filter((each) => typeof each === "string"),
  ...script.flatMap((each) =>
    typeof each === "string" ? [] : [each.yes, each.no].flatMap(blocksOf),
  ),
];

/** A brain that is asked about an attempt acts only if it refuses, and must refuse at once. */
function checkGuard(script: readonly Statement[]): void {
  for (const lines of blocksOf(script).filter(({ length }) => length > 0)) {
    const at = lines.indexOf(REFUSAL);
    if (at < 0 || lines.slice(0, at).some((line) => /^wait\b/i.test(line)))
      giveUp("a guard that also acts when it lets someone pass");
  }
}

export function dgTrigger(owner: Owner, trigger: DgTrigger, script: readonly Statement[]): Trigger {
  const { number, argument } = trigger;
  const type = typesOf(trigger);
  const on = (...tests: Data[]): Trigger => ({
    group: type,
    tests: [...tests, ...chanceOf(number)],
  });
  switch (`${owner.kind} ${type}`) {
    case "NPC b":
    case "item b":
    case "room b":
      owner.hasCharacter = false;
      return { ...on({ event: PULSE }), pulse: PULSE_MS };
    case "NPC d":
    case "room d": {
      // With a number, the argument is a list of words and quoted phrases. Without, it is one phrase.
      const listed = number ? (argument.match(/"[^"]*"|\S+/g) ?? []) : [argument];
      return { group: type, tests: [hears(argument.startsWith("*") ? [] : listed)] };
    }
    case "NPC g":
    case "NPC h":
      return { ...on("enters"), group: undefined };
    case "room g":
      return on("enters");
    case "NPC q":
    case "room q":
      if (!isGuard(trigger, script)) return on("leaves");
      checkGuard(script);
      return on({ tries: "leave" });
    case "NPC t":
    case "item t":
    case "room t":
      return atHour(owner, number);
    case "NPC j":
      return on("given");
    case "NPC k":
      return on({ event: "round" });
    case "NPC l":
      if (!(number > 0)) giveUp("a share of health of 0");
      return {
        group: type,
        tests: [{ event: "round" }, { "combat/wounded": Math.min(number / 100, 1) }],
      };
    case "NPC n":
      owner.hasCharacter = false;
      return on({ event: "spawn" });
    case "item g":
      return on({ event: "get" });
    case "item h":
      return on({ event: "drop" });
    case "item j":
      return { group: type, tests: [{ event: "wear" }] };
    case "item l":
      return { group: type, tests: [{ event: "remove" }] };
    default:
      return giveUp("the type of trigger", type);
  }
}

const bare = (test: string) =>
  test
    .trim()
    .replace(/^\(([^()]*)\)$/, "$1")
    .trim();

/** The DG scripts of CircleMUD and tbaMUD, as far as they have no variables of their own. */
export function dgScripts(
  owner: Owner,
  trigger: DgTrigger,
  script: readonly Statement[],
): Language {
  const bars = isGuard(trigger, script);
  const isGift = owner.kind === "NPC" && typesOf(trigger) === "j";
  const isEntry = owner.kind !== "item" && /^[gh]$/.test(typesOf(trigger));

  function check(written: string): Data {
    const test = bare(written);
    if (test.startsWith("!")) return { not: check(test.slice(1)) };
    const [, left = "", sign, right = ""] = /^(\S+?)\s*(==|!=)\s*(\w+)$/.exec(test) ?? [];
    if (sign) {
      const same = equals(left.toLowerCase(), right) ?? giveUp("the condition", written);
      return sign === "==" ? same : { not: same };
    }
    const [, than, hour] = /^%time\.hour%\s*([<>]=?)\s*(\d+)$/i.exec(test) ?? [];
    const turn = Number(hour) + Number(than === ">" || than === "<=");
    if (than && turn > 0 && turn < 24)
      return { "sky/time": than.startsWith(">") ? { from: turn, to: 0 } : { from: 0, to: turn } };
    const [, ref] = /^%actor\.has_item\((\d+)\)%$/i.exec(test) ?? [];
    if (ref) return owner.aboutCharacter({ carries: owner.idOf(owner.world.items, ref) });
    if (/^%actor\.is_pc%$/i.test(test)) return isPlayer(owner);
    if (/^%self\.fighting%$/i.test(test)) return owner.npcOnly("combat/fighting");
    return giveUp("the condition", written);
  }

  function equals(variable: string, value: string): Data {
    const { rooms, items } = owner.world;
    if (variable === "%object.vnum%" && isGift) return { given: owner.idOf(items, value) };
    if (variable === "%self.room.vnum%") return { in: owner.idOf(rooms, value) };
    const way = variable === "%direction%" ? directionNamed(value) : undefined;
    if (way && bars) return { tries: { to: "leave", exit: way } };
    if (way && typesOf(trigger) === "q") return { event: { topic: "leave", data: { exit: way } } };
    // On the way in, it is the side that they come from.
    const exit = way && isEntry && opposite(way);
    return exit ? { event: { topic: "arrive", data: { exit } } } : undefined;
  }

  return {
    test([test = "", ...more]) {
      if (more.length > 0 || test.length > 200) giveUp("the condition", test);
      const choices = bare(test)
        .split("||")
        .map((choice) => choice.split("&&").map(check));
      return choices.length > 1 ? [{ first: choices.map(allOf) }] : choices.flat();
    },
    step(line) {
      if (bars && line === REFUSAL) return does({ refuse: "You cannot go that way." });
      // These two act on what the NPC has just been given.
      if (isGift && line === REFUSAL) return does({ give: "${data.id}" });
      if (isGift && /^(?:%purge%|mpurge) %object%$/i.test(line))
        return does({ destroy: { item: "${data.id}", from: "self" } });
      return command(owner, line);
    },
  };
}

function withNames({ thing: { name } }: Owner, line: string): string {
  const values = new Map(
    Object.entries({
      ...{ actor: CHARACTER, "actor.name": CHARACTER, "actor.heshe": CHARACTER },
      ...{ "actor.himher": "them", "actor.hisher": "their", "": "%" },
      ...{ "self.name": name, "self.shortdesc": name, "self.heshe": name },
      ...{ "self.himher": "them", "self.hisher": "their" },
    }),
  );
  return line.replace(
    /%([^%]*)%/g,
    (whole, variable: string) =>
      values.get(variable.toLowerCase()) ?? giveUp("the variable", whole),
  );
}

function command(owner: Owner, line: string): Step {
  const [written, words] = firstWord(line);
  // `%echo%` stands for `mecho`, `oecho` or `wecho`.
  const own = /^(?:%(\w+)%|[mow](echo|send|echoaround|load|teleport|damage|goto|kill|junk))$/;
  const word = own.exec(written)?.slice(1).join("");
  if (written === "halt") return "stop";
  if (written === "wait") return wait(words);
  if (/^(?:set|eval|while|switch|global|remote|return)$/.test(written))
    giveUp("the command", written);
  if (word === "purge" && owner.kind === "item" && words === "%self%")
    return does({ destroy: true });
  const rest = withNames(owner, words);
  if (!word) return playersCommand(owner, `${written} ${rest}`.trim());

  const [first, others] = firstWord(rest);
  const isAtCharacter = first === CHARACTER;
  if (word === "echo") return does(narrate(owner, rest));
  if (word === "send" && isAtCharacter) return does(narrate(owner, others, "character"));
  if (word === "echoaround" && isAtCharacter) return does(narrate(owner, others, "others"));
  if (word === "teleport" && (isAtCharacter || first === "all"))
    return teleport(owner, isAtCharacter ? "character" : "players", others);
  if (word === "goto") return teleport(owner, "self", rest);
  if (word === "kill") return playersCommand(owner, `kill ${rest}`);
  if (word === "junk" && !others) return { handOver: first, to: "nowhere" };
  if (word === "damage" && isAtCharacter && /^-?[1-9]\d{0,4}$/.test(others)) {
    const node = others.startsWith("-") ? "combat/heal" : "combat/hurt";
    return does(owner.aboutCharacter({ [node]: Math.abs(Number(others)) }));
  }
  if (word === "load" && /^m/.test(first)) return spawn(owner, others);
  if (word === "load" && /^o/.test(first)) return load(owner, others);
  return giveUp("the command", written);
}

function load(owner: Owner, words: string): Step {
  const [ref, target] = firstWord(words);
  const item = owner.idOf(owner.world.items, ref);
  if (target === CHARACTER) return does(owner.aboutCharacter({ make: { item, to: "character" } }));
  if (target) giveUp("an item that is loaded into", target.replace(CHARACTER, "%actor%"));
  const isCarried = owner.kind === "NPC" && !owner.world.items.get(ref)?.traits.fixed;
  return isCarried ? { load: ref } : does({ make: item });
}

/** A bare number counts tenths of a second. */
function wait(time: string): Step {
  const [, count, unit] = /^(\d+)\s*(s\w*)?$/i.exec(time) ?? [];
  const ms = Number(count) * (unit ? 1000 : 100);
  return ms <= LONGEST_WAIT_MS ? { wait: ms } : giveUp("the wait", time);
}
