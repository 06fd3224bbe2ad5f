import type { Data } from "../write/yaml.ts";
import { CHARACTER, type Owner } from "./owner.ts";
import { allOf, atHour, chanceOf, does, hears, isPlayer, narrate } from "./steps.ts";
import { playersCommand, PULSE, spawn, teleport } from "./steps.ts";
import type { Language, Step, Trigger } from "./steps.ts";
import { firstWord, giveUp } from "./syntax.ts";

const PULSE_MS = 4000;
const CALM = { not: "combat/fighting" };
const SHORT_NAMES = new Map(
  Object.entries({ mpe: "mpecho", mea: "mpechoat", mer: "mpechoaround", mptrans: "mptransfer" }),
);
/** SMAUG's echoes may start with one of these. */
const COLOUR = /^[_*](?:bla|red|dgr|bro|dbl|pur|cya|cha|dch|ora|gre|yel|blu|pin|lbl|whi)\s+/i;

/** `head` is like `greet_prog 50`, or in ROM `greet 50`. */
export function mobprogTrigger(owner: Owner, head: string): Trigger {
  const [written, argument] = firstWord(head.trim());
  const type = written.replace(/_prog$/, "");
  const chance = () => chanceOf(/^\d+$/.test(argument) ? Number(argument) : giveUp("the", head));
  const on = (...tests: Data[]): Trigger => ({ group: type, tests: [...tests, ...chance()] });
  const calm = owner.kind === "NPC" ? [CALM] : [];

  if (type === "speech") {
    // ROM has one phrase. The others have keywords, or a phrase after a `p`.
    const isPhrase = written === type || /^p\s/.test(argument);
    const phrases = isPhrase ? [argument.replace(/^p\s/, "")] : argument.split(/\s+/);
    return { group: written === type ? type : undefined, tests: [hears(phrases), isPlayer(owner)] };
  }
  if (type === "rand" || type === "random") {
    owner.hasCharacter = false;
    return { ...on({ event: PULSE }, ...calm), pulse: PULSE_MS };
  }
  if (type === "time" || type === "hour") return atHour(owner, Number(argument));
  switch (`${owner.kind} ${type}`) {
    case "NPC greet":
    case "NPC grall":
    case "NPC all_greet":
    case "item greet":
    case "room entry":
    case "room enter":
    case "room rgreet":
      return on({ enters: "player" }, ...calm);
    case "room leave":
      return on({ leaves: "player" });
    case "NPC fight":
      return on({ event: "round" });
    case "NPC hitprcnt":
    case "NPC hpcnt": {
      const share = Math.min(Number(argument) / 100, 1) || giveUp("the", head);
      return {
        group: "wounded",
        tests: [{ event: "round" }, { "combat/wounded": share > 0 ? share : giveUp("the", head) }],
      };
    }
    case "NPC give":
      return { group: type, tests: [given(owner, argument)] };
    case "item get":
    case "item drop":
    case "item wear":
    case "item remove":
      return on({ event: type });
    default:
      return giveUp("the trigger", written);
  }
}

function given(owner: Owner, argument: string): Data {
  if (argument === "all") return "given";
  const { items } = owner.world;
  const wanted = argument.toLowerCase();
  const refs = items.has(wanted)
    ? [wanted]
    : [...items.values()].filter((item) => item.keywords.join(" ") === wanted).map((it) => it.ref);
  const tests = refs.map((ref) => ({ given: owner.idOf(items, ref) }));
  return tests.length > 1 ? { first: tests } : (tests[0] ?? giveUp("the item", argument));
}

/** The MOBprograms of Merc, Envy, SMAUG and ROM. */
export const mobprogs = (owner: Owner): Language => ({
  test([first = "", ...more]) {
    // The old engines took `or` and `and` in the order written.
    return more.reduce<Data[]>(
      (before, line) => {
        const [word, rest] = firstWord(line);
        const next = check(owner, rest);
        return word === "or" ? [{ first: [allOf(before), next] }] : [...before, next];
      },
      [check(owner, first)],
    );
  },
  step: (line) => command(owner, withNames(owner, line)),
});

function check(owner: Owner, written: string): Data {
  const test = written.toLowerCase().replace(/[()]/g, " ").replace(/\s+/g, " ").trim();
  const [number = ""] = /\d+$/.exec(test) ?? [];
  const { rooms, items } = owner.world;
  switch (test.replace(/\d+$/, "N")) {
    case "rand N":
      return { chance: Math.min(Number(number) / 100, 1) };
    case "ispc $n":
      return isPlayer(owner);
    case "isnpc $n":
      return { not: isPlayer(owner) };
    case "isfight $i":
      return owner.npcOnly("combat/fighting");
    case "inroom $i == N":
    case "room $i == N":
      return { in: owner.idOf(rooms, number) };
    case "carries $n N":
      return owner.aboutCharacter({ carries: owner.idOf(items, number) });
    default:
      return giveUp("the condition", written);
  }
}

function withNames({ thing: { name } }: Owner, line: string): string {
  const codes: Record<string, string> = {
    ...{ n: CHARACTER, N: CHARACTER, e: CHARACTER, m: "them", s: "their" },
    ...{ i: name, I: name, j: name, k: "them", l: "their", $: "$" },
  };
  return line.replace(/\$(.?)/g, (whole, code: string) => codes[code] ?? giveUp("the code", whole));
}

function command(owner: Owner, line: string): Step {
  const [written, words] = firstWord(line.replace(/^mob\s+/i, "mp"));
  const word = SHORT_NAMES.get(written) ?? written;
  const rest = words.replace(COLOUR, "");
  const [first, others] = firstWord(rest);
  const isAtCharacter = first === CHARACTER;

  if (word === "break") return "stop";
  if (word === "mpecho") return does(narrate(owner, rest));
  if (word === "mpechoat" && isAtCharacter) return does(narrate(owner, others, "character"));
  if (word === "mpechoaround" && isAtCharacter) return does(narrate(owner, others, "others"));
  if (word === "mpmload") return spawn(owner, first);
  if (word === "mpoload") return load(owner, first, others);
  if (word === "mpjunk" && !others) return { handOver: first, to: "nowhere" };
  if (word === "mpgoto") return teleport(owner, "self", rest);
  if (word === "mptransfer" && (isAtCharacter || first === "all"))
    return teleport(owner, isAtCharacter ? "character" : "players", others);
  if (word === "mpkill") return playersCommand(owner, `kill ${rest}`);
  if (word === "mpdamage" && isAtCharacter && /^[1-9]\d{0,4}$/.test(others))
    return does(owner.aboutCharacter({ "combat/hurt": Number(others) }));
  if (word.startsWith("mp")) giveUp("the command", word);
  return playersCommand(owner, line);
}

/** What cannot be carried lands in the room, as does what ROM loads with an `R`. */
function load(owner: Owner, ref: string, more: string): Step {
  const { items } = owner.world;
  if (/\bw/i.test(more)) giveUp("an item that is loaded to be worn");
  const isInRoom = items.get(ref)?.traits.fixed === true || /\br/i.test(more);
  return isInRoom ? does({ make: owner.idOf(items, ref) }) : { load: ref };
}
