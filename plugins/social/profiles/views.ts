import { clip, defineViews, describeDuration, lines, span, type Text } from "runo";
import type { Character } from "runo/characters";
import type { Profile } from "./store.ts";

export type Field = "title" | "description";

interface Finger extends Profile {
  name: string;
  /** Milliseconds, for a player whom the reader knows to be online. */
  onlineFor: number | undefined;
  absentFor: number | undefined;
}

const titled = (name: string, title = ""): Text => [
  span("player", name),
  title && !/^[,:]/.test(title) ? " " : "",
  title,
];
const stop = (title: string) => (/[.!?]$/.test(title) ? "" : ".");
/** The bar keeps a player's words from passing for the game's. */
const described = (description: string): Text => [span("dim", "| "), description];

function presence({ onlineFor, absentFor }: Finger): string {
  if (onlineFor !== undefined) return `Online for ${describeDuration(onlineFor)}.`;
  return absentFor === undefined ? "Not online." : `Last seen ${describeDuration(absentFor)} ago.`;
}

export const profileViews = defineViews("profiles", {
  knownAs: (name: string, title: string): Text => ["Known as ", titled(name, title), stop(title)],
  described,
  staffMark: (): Text => "staff",
  finger: (player: Finger): Text =>
    lines(
      titled(player.name, player.title),
      player.description && described(player.description),
      player.isStaff && "A member of the staff.",
      presence(player),
    ),
  own: ({ name }: Character, field: Field, text: string): Text => {
    if (!text) return `You have no ${field}. Type "${field}" and some words to set one.`;
    return field === "title"
      ? ["You are known as ", titled(name, text), stop(text)]
      : lines("Those who look at you see:", described(text));
  },
  tooLong: (field: Field, most: number): Text => `A ${field} may have up to ${most} characters.`,
  noSuchPlayer: (typed: string): Text => `There is no player called "${clip(typed)}".`,
  cleared: (name: string): Text => `${name} now has no title or description.`,
});
