import {
  capitalise,
  defineViews,
  describeDuration,
  join,
  lines,
  markup,
  span,
  table,
  type Text,
} from "runo";
import { nameOf, type Character } from "runo/characters";
import type { Choice } from "./rules.ts";
import type { Modifiers } from "./schemas.ts";
import type { Gauge, Standing } from "./types.ts";

interface Figure {
  id: string;
  value: number;
}

interface Score {
  character: Character;
  standing: Standing;
  /** The experience that the next level takes, if there is one. */
  needed: number | undefined;
  vitals: readonly Gauge[];
  attributes: readonly Figure[];
  ratings: readonly Figure[];
  effects: readonly { name: string; left: number }[];
  mayChoose: boolean;
  /** What other plugins have added. */
  more: readonly (Text | undefined)[];
}

const link = (body: string, command = body) => span("command", body, { command });
const isLow = ({ now, most }: Gauge) => now < most / 3;
const figures = (list: readonly Figure[]) =>
  capitalise(list.map(({ id, value }) => `${id} ${value}`).join(", "));

/** Modifiers in words: `strength +2, armour -1`. */
export const describeModifiers = (modifiers: Modifiers): string =>
  Object.entries(modifiers)
    .map(([name, amount]) => `${name} ${amount < 0 ? "" : "+"}${amount}`)
    .join(", ");

export const statViews = defineViews("stats", {
  /** A client that draws the vitals itself leaves out the `vitals` span. */
  prompt: (gauges: readonly Gauge[], before: Text): Text => {
    const words = ({ id, now, most }: Gauge) => `${now}/${most}${id} `;
    // One string is the cheapest thing to compare and render, and this is the commonest.
    const shown = gauges.some(isLow)
      ? gauges.map((each) => (isLow(each) ? span("danger", words(each)) : words(each)))
      : gauges.reduce((all, each) => all + words(each), "");
    return [span("vitals", shown), before];
  },
  promptIs: (mode: string, choices: readonly string[]) => {
    const links = choices.map((each) => ['"', link(`prompt ${each}`), '"']);
    return lines(
      `Your prompt shows your vitals: ${mode === "hurt" ? "when they are down" : mode}.`,
      links.length > 0 && markup`Type ${join(links, ", ", " or ")}.`,
    );
  },

  score: ({ character, standing, needed, vitals, effects, ...rest }: Score) => {
    const { level, race, xp, unspent } = standing;
    const title = [`level ${level}`, race, standing.class].filter(Boolean).join(" ");
    const progress = needed ? `${xp} of ${needed} towards level ${level + 1}` : "at its peak";
    const lasting = effects.map(({ name, left }) => `${name} (${describeDuration(left)})`);
    return lines(
      markup`${nameOf(character, true)}, <heading>${title}</heading>`,
      capitalise(vitals.map(({ name, now, most }) => `${name} ${now} of ${most}`).join(", ")),
      figures(rest.attributes),
      figures(rest.ratings),
      markup`Experience: ${progress}; ${unspent} to spend (see "${link("hone")}")`,
      ...rest.more,
      lasting.length > 0 && `Effects: ${lasting.join(", ")}`,
      rest.mayChoose && markup`<hint>You have yet to ${link("choose")} what you are.</hint>`,
    );
  },

  rested: (): Text => span("dim", "You feel fully rested."),
  regain: (amount: number, vital: string) =>
    markup`You regain <success>${amount}</success> ${vital}.`,
  hurtBy: (name: string, amount: number) =>
    markup`${capitalise(name)} hurts you for <danger>${amount}</danger>.`,
  takesHold: (name: string, lasts: number, modifiers: Modifiers): Text => {
    const changes = describeModifiers(modifiers);
    return `${capitalise(name)} takes hold of you for ${describeDuration(lasts)}${changes && `: ${changes}`}.`;
  },
  wearsOff: (name: string): Text => `${capitalise(name)} wears off.`,

  gained: (xp: number) => markup`You gain <success>${xp}</success> experience.`,
  youRise: (level: number) =>
    markup`<success>You have reached level ${level}!</success> You can ${link("hone")} an attribute.`,
  rises: (who: Character, level: number) =>
    markup`${nameOf(who, true)} has reached level ${level}.`,

  honing: (
    offers: readonly (Figure & { about: string; cost?: number | undefined })[],
    xp: number,
  ) =>
    lines(
      table(
        offers.map(({ id, value, cost, about }) => [
          link(id, `hone ${id}`),
          String(value),
          String(cost ?? "-"),
          about,
        ]),
        ["Attribute", "Now", "Cost", "Gives"],
      ),
      markup`You have ${xp} experience to spend. Type "<command>hone</command>" and an attribute.`,
    ),
  honed: (attribute: string, value: number, cost: number) =>
    markup`You spend ${cost} experience. <success>Your ${attribute} is now ${value}.</success>`,
  cannotHone: (attribute: string, cost: number, xp: number): Text =>
    `Honing your ${attribute} takes ${cost} experience, and you have ${xp}. Earn ${cost - xp} more.`,
  honeAnyway: (attribute: string, warning: Text) =>
    lines(warning, markup`If you mean to, type "${link(`hone ${attribute} anyway`)}".`),
  choiceTopic: (sort: string, choices: Text) =>
    lines(
      markup`Your ${sort} changes your attributes, and may bring you skills as you gain levels. You ${link("choose")} it once, for good.`,
      choices,
    ),
  fullyHoned: (attribute: string): Text =>
    `Your ${attribute} can be honed no further. Try another attribute.`,

  /** A click sends `prefix` and the choice. */
  choices: (sort: string, choices: readonly Choice[], prefix: string): Text =>
    table(
      choices.map(({ id, about, modifiers }) => [
        link(id, prefix + id),
        lines(capitalise(about), capitalise(describeModifiers(modifiers))),
      ]),
      [capitalise(sort), "Nature"],
    ),
  howToChoose: () => markup`Type "<command>choose</command>" and a name. Each choice is for good.`,
  askChoice: (sort: string): Text => `${capitalise(sort)}: `,
  oneOf: (choices: readonly Choice[]): Text =>
    `Type one of: ${choices.map(({ id }) => id).join(", ")}.`,
  noSuchChoice: (words: string): Text => `"${words}" is not one of these.`,
  chosen: (sort: string, id: string) => markup`<success>Your ${sort} is now ${id}.</success>`,
  alreadyChosen: (sort: string, id: string): Text => `Your ${sort} is ${id}, and that is for good.`,
  nothingToChoose: () => markup`You have nothing left to choose. See your ${link("score")}.`,
});
