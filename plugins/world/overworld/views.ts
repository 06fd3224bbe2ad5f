import { defineViews, displayWidth, join, lines, markup, span, type Text } from "runo";
import { nameOf, type Character } from "runo/characters";
import type { Face } from "./grid.ts";
import type { Bearing, Outlook } from "./outlook.ts";

/** How many people in other cells are named before the rest are counted. */
const MOST_NAMED = 8;
const MARKS = {
  you: { symbol: "@", colour: "room", name: "you" },
  player: { symbol: "P", colour: "player", name: "a player" },
  npc: { symbol: "N", colour: "npc", name: "someone else" },
};

const faceOf = ({ face, who }: Outlook["rows"][number][number], { viewer }: Outlook): Face =>
  who ? MARKS[who === viewer ? "you" : who.kind] : face;

const paint = (colour: string | undefined, text: string): Text =>
  colour ? span(colour, text) : text;

/** A cell is two columns wide, which looks square. Neighbours of one colour share a span. */
function draw(outlook: Outlook): Text {
  const rows = outlook.rows.map((row) => {
    const runs: { colour: string | undefined; text: string }[] = [];
    let gap = "  ";
    for (const cell of row) {
      const { symbol, colour } = faceOf(cell, outlook);
      const last = runs.at(-1);
      if (last && last.colour === colour) last.text += gap + symbol;
      else runs.push({ colour, text: gap + symbol });
      gap = displayWidth(symbol) > 1 ? "" : " ";
    }
    return runs.map(({ colour, text }) => paint(colour, text));
  });
  return join(rows, "\n");
}

const away = ({ steps, direction }: Bearing) => `${steps} ${direction}`;

function inWords({ sights }: Outlook): string {
  const ways = new Map<string, string[]>();
  for (const sight of sights.toSorted((a, b) => a.steps - b.steps))
    ways.set(sight.name, [...(ways.get(sight.name) ?? []), away(sight)]);
  const sentences = [...ways].map(([name, bearings]) => `${name}: ${bearings.join(", ")}.`);
  return sentences.join(" ") || "The land is the same on every side.";
}

function keyTo(outlook: Outlook): Text {
  const faces = outlook.rows.flat().map((cell) => faceOf(cell, outlook));
  const distinct = new Map(faces.map((face) => [face.symbol + face.name, face]));
  return join(
    [...distinct.values()].map(({ symbol, colour, name }) => [
      paint(colour, symbol),
      span("dim", ` ${name}`),
    ]),
    "  ",
  );
}

function inSight({ people }: Outlook): Text | undefined {
  if (people.length === 0) return undefined;
  const named: Text[] = people
    .slice(0, MOST_NAMED)
    .map((each) => [nameOf(each.who), ` (${away(each)})`]);
  if (people.length > MOST_NAMED) named.push(`${people.length - MOST_NAMED} more`);
  return ["In sight: ", join(named, ", ", " and "), "."];
}

export const overworldViews = defineViews("overworld", {
  surroundings: (outlook: Outlook): Text =>
    lines(span("art", draw(outlook), { title: inWords(outlook) }), inSight(outlook)),
  /** What `map` shows. A screen reader is not given the key. */
  map: (area: string, outlook: Outlook, withKey: boolean): Text =>
    lines(
      span("heading", area),
      span("art", draw(outlook), { title: inWords(outlook) }),
      withKey && keyTo(outlook),
      inSight(outlook),
    ),
  /** For terrain whose legend gives no reason of its own. */
  impassable: (terrain: string): Text => `You can't go that way: ${terrain}.`,
  distantSpeech: (speaker: Character, from: Bearing, text: string): Text =>
    markup`From the ${from.direction}, ${nameOf(speaker)} says, "<speech>${text}</speech>"`,
});
