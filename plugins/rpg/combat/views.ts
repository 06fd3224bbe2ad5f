import {
  capitalise,
  defineViews,
  describeDuration,
  join,
  lines,
  markup,
  mention,
  span,
  type Text,
} from "runo";
import { nameOf, type Character } from "runo/characters";
import { anItem, type Item } from "runo/items";
import { describeDice, type Dice, type Gauge } from "runo/stats";
import type { DamageType } from "./types.ts";

/** A loss of health. */
export interface Wound {
  /** Absent unless they are in the room. */
  attacker: Character | undefined;
  target: Character;
  type: DamageType;
  damage: number;
  /** The effect that did it, if it was no blow. */
  name: string | undefined;
  /** The target's health, if it now looks worse. */
  state: Gauge | undefined;
}

const WOUNDS = ["close to death", "badly hurt", "hurt"];

/** How a character's health looks, from 0 for the worst. Each step is remarked on once. */
export const woundsOf = ({ now, most }: Gauge): number =>
  [0.15, 0.35, 0.65].filter((share) => now > most * share).length;

const FLEE = span("command", "flee", { command: "flee" });
/** Once a fight has begun, "a rat" is "the rat". */
const known = (name: string, starts: boolean) => {
  const definite = name.replace(/^an? /i, "the ");
  return starts ? capitalise(definite) : definite;
};
const unstyled = (who: Character, starts = false) =>
  mention("character", who, (name) => known(name, starts));
/** The name of someone who has been singled out: "the rat", not "a rat". */
export const the = (who: Character, starts = false) =>
  mention("character", who, (name) => span(who.kind, known(name, starts)));
const looks = (health: Gauge) =>
  WOUNDS[woundsOf(health)] ?? (health.now < health.most ? "scratched" : "unhurt");
const listed = (items: readonly Item[]) =>
  join(
    items.map((item) => anItem(item)),
    ", ",
    " and ",
  );

/** `The rat bites`, `Ada's firebolt burns` or `Venom sickens`. */
function deed({ attacker, name, type: { verb } }: Wound): Text {
  if (!attacker) return `${capitalise(name ?? "something")} ${verb[1]}`;
  return [the(attacker, true), name ? `'s ${name} ` : " ", verb[1]];
}
const toll = ({ damage }: Wound, tag: string): Text =>
  damage > 0 ? [" for ", span(tag, String(damage)), "."] : ", to no effect.";
const aftermath = ({ target, state }: Wound): Text =>
  state ? markup` ${the(target, true)} is ${looks(state)}.` : "";

export const combatViews = defineViews("combat", {
  youAttack: (target: Character) => markup`You attack ${the(target)}!`,
  attacksYou: (who: Character) => markup`${nameOf(who, true)} <danger>attacks you!</danger>`,
  attacks: (who: Character, target: Character) =>
    markup`${nameOf(who, true)} attacks ${nameOf(target)}!`,
  threatens: (who: Character) =>
    markup`${nameOf(who, true)} <danger>is about to attack you.</danger> Leave now, or fight.`,
  youTurn: (foe: Character) => markup`You turn to face ${nameOf(foe)}.`,

  youHit: (wound: Wound): Text => {
    const { name, type, target } = wound;
    const start = name ? `Your ${name} ${type.verb[1]} ` : `You ${type.verb[0]} `;
    return [start, the(target), toll(wound, "success"), aftermath(wound)];
  },
  hitsYou: (wound: Wound): Text => {
    const { state, attacker } = wound;
    const advice = state && attacker && woundsOf(state) < 2 ? markup` You could ${FLEE}.` : "";
    const plight = state ? markup` <danger>You are ${looks(state)}.</danger>` : "";
    return [deed(wound), " you", toll(wound, "danger"), plight, advice];
  },
  hits: (wound: Wound): Text => [deed(wound), " ", the(wound.target), ".", aftermath(wound)],
  youMiss: (target: Character) => markup`<dim>You miss ${unstyled(target)}.</dim>`,
  missesYou: (who: Character) => markup`<dim>${unstyled(who, true)} misses you.</dim>`,
  misses: (who: Character, target: Character) =>
    markup`<dim>${unstyled(who, true)} misses ${unstyled(target)}.</dim>`,

  dies: (who: Character) => markup`${the(who, true)} <strong>falls dead.</strong>`,
  youDie: (killer: Character | undefined) =>
    killer
      ? markup`<danger>You have been killed</danger> by ${the(killer)}.`
      : markup`<danger>You have died.</danger>`,
  deserted: (): Text => "You left in the middle of a fight, and so you lost it.",
  youWake: (xpLost: number): Text =>
    `You wake, weak but alive, with all that you carried.${xpLost > 0 ? ` You have lost ${xpLost} experience.` : ""}`,
  wakes: (who: Character) =>
    markup`${nameOf(who, true)} wakes here with a gasp, back from the dead.`,

  corpseOf: (npc: Character): Text => `the corpse of ${npc.name}`,
  /** `fallen` had been given to it, and lie on the floor. */
  leaves: (loot: readonly Item[], fallen: readonly Item[]) =>
    lines(
      loot.length > 0 &&
        markup`The corpse holds ${listed(loot)}. You can <command command="loot">loot</command> it.`,
      fallen.length > 0 && markup`It had been given ${listed(fallen)}, now on the ground.`,
    ),
  lootLabel: (): Text => "Loot",
  nothingToLoot: (): Text => "There is no corpse here with anything in it.",
  notInCorpse: (): Text => "It would crumble with the corpse. Drop it instead.",

  notYourself: (): Text => "You would lose either way. Name someone else.",
  gone: (): Text => "They are no longer here.",
  already: (foe: Character) =>
    markup`You are already fighting ${the(foe)}. Blows come by themselves, until you ${FLEE}.`,
  noFighter: (who: Character) => markup`${the(who, true)} is not someone to fight.`,
  noPvp: (): Text => "Players cannot fight each other in this game.",
  safeHere: (): Text => "This is a place of peace. Fights must start elsewhere.",

  mustFlee: () => markup`You are in a fight! Win it, or ${FLEE}.`,
  notFighting: (): Text => "You are not fighting. Just walk.",
  noWayOut: (exit: string | undefined) =>
    exit === undefined
      ? "There is no open way out. Open one, or fight on!"
      : markup`You can't get out that way. A plain ${FLEE} takes any open exit.`,
  offBalance: (): Text => "You are still off balance. Try again in a moment.",
  blocked: (foe: Character) => markup`${the(foe, true)} cuts you off! Try to ${FLEE} again.`,
  youFlee: (): Text => "You break away and run!",
  flees: (who: Character) => markup`${the(who, true)} breaks away and runs!`,

  /** The help on fighting. `has` tells whether the game has a command. */
  topic: (has: (word: string) => boolean): Text => {
    const help = (word: string) => span("command", word, { command: `help ${word}` });
    return lines(
      markup`Use ${help("consider")} to judge a foe, and ${help("attack")} to start a fight. Blows then follow by themselves, round after round, until one of you falls or gets away.`,
      has("skills") &&
        markup`Between blows you can use your ${help("skills")}: type the name of one, or ${help("cast")} it.`,
      has("assist") && markup`To join a friend's fight, ${help("assist")} them.`,
      markup`You cannot walk out of a fight. You must ${help("flee")}, which does not always work.`,
      has("wimpy") &&
        markup`Set your ${help("wimpy")} to flee by yourself when you are badly hurt.`,
      markup`A win brings experience, and often a corpse to ${help("loot")}. If you fall, you wake somewhere safe with all that you carried.`,
      has("rest")
        ? markup`Health comes back by itself outside a fight, and faster if you ${help("rest")} or ${help("sleep")}.`
        : "Health comes back by itself outside a fight.",
    );
  },
  youRecall: (): Text => "You close your eyes and think of home.",
  recalls: (who: Character) => markup`${nameOf(who, true)} shimmers and is gone.`,
  recalled: (who: Character) => markup`${nameOf(who, true)} shimmers into view.`,
  noRecall: (): Text => "Something here holds you. Walk somewhere else, and try again.",
  alreadyHome: (): Text => "You are already home.",
  recallLater: (wait: number): Text => `You can recall again in ${describeDuration(wait)}.`,

  /** Without a `foe`, it is fighting the viewer. */
  fighting: (who: Character, foe: Character | undefined) =>
    markup`${nameOf(who, true)} is here, fighting ${foe ? nameOf(foe) : span("danger", "you")}.`,
  condition: (who: Character, level: number, health: Gauge) =>
    markup`${the(who, true)} is level ${level}, and ${looks(health)}.`,
  /** `cost` is the share of the player's health that winning would take. */
  forecast: (who: Character, level: number, cost: number) => {
    const verdicts = [
      [0.25, "You would win easily."],
      [0.7, "You should win, with some bruises."],
      [1.1, "It could go either way."],
      [2, "You would probably lose. Rest, or find gear or a friend."],
    ] as const;
    const verdict = verdicts.find(([most]) => cost < most)?.[1] ?? "You would not stand a chance.";
    return markup`${the(who, true)} is level ${level}. ${verdict}`;
  },
  arms: (dice: Dice | undefined, type: DamageType, resists: Readonly<Record<string, number>>) => {
    const wards = Object.entries(resists).map(([id, percent]) => `${id} ${percent}%`);
    return lines(
      dice && `It deals ${describeDice(dice)} ${type.id} damage.`,
      wards.length > 0 && `It resists ${wards.join(", ")}.`,
    );
  },
  scoreLine: (dice: Dice, type: DamageType): Text =>
    `Blows: ${describeDice(dice)} ${type.id}, plus your power`,
});
