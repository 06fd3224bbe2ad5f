import { capitalise, defineViews, join, markup, span, type Text } from "runo";
import type { Mark, Sketch } from "./sketch.ts";

/** An exit of the viewer's room, with the names of the rooms that lie that way, nearest first. */
interface Way {
  exit: string;
  rooms: readonly string[];
}

/** Plain ASCII, which every client's character set has. Those with a meaning are in the key. */
const GLYPHS: Record<Mark["kind"], { glyph: string; tag: string; meaning?: string }> = {
  you: { glyph: "[@]", tag: "room", meaning: "you" },
  room: { glyph: "[ ]", tag: "exit" },
  up: { glyph: "[^]", tag: "exit", meaning: "way up" },
  down: { glyph: "[v]", tag: "exit", meaning: "way down" },
  stairs: { glyph: "[=]", tag: "exit", meaning: "up and down" },
  beyond: { glyph: "( )", tag: "dim", meaning: "another area" },
  across: { glyph: "-", tag: "dim" },
  along: { glyph: "|", tag: "dim" },
  rising: { glyph: "/", tag: "dim" },
  falling: { glyph: "\\", tag: "dim" },
  crossing: { glyph: "X", tag: "dim" },
  north: { glyph: "^", tag: "notice", meaning: "one way" },
  east: { glyph: ">", tag: "notice", meaning: "one way" },
  south: { glyph: "v", tag: "notice", meaning: "one way" },
  west: { glyph: "<", tag: "notice", meaning: "one way" },
  door: { glyph: "+", tag: "notice", meaning: "closed door" },
  winding: { glyph: "?", tag: "notice", meaning: "winding way" },
};

/** A room's column is three characters wide, and a column of exits is one. */
function drawRow(row: Sketch[number]): Text {
  const drawn: Text[] = [];
  let written = 0;
  for (const [column, mark] of row.entries()) {
    if (!mark) continue;
    const { glyph, tag } = GLYPHS[mark.kind];
    const body = mark.kind === "across" && column % 2 === 1 ? glyph.repeat(3) : glyph;
    const start = 2 * column + (body.length === 1 ? 1 : 0);
    drawn.push(
      " ".repeat(start - written),
      span(tag, body, mark.room && { title: mark.room.name }),
    );
    written = start + body.length;
  }
  return drawn;
}

const draw = (sketch: Sketch): Text => join(sketch.map(drawRow), "\n");

function keyTo(sketch: Sketch): Text {
  const drawn = new Set<string | undefined>(sketch.flat().map((mark) => mark?.kind));
  const entries = new Map<string, Text[]>();
  for (const [kind, { glyph, tag, meaning }] of Object.entries(GLYPHS)) {
    if (meaning && drawn.has(kind))
      entries.set(meaning, [...(entries.get(meaning) ?? []), span(tag, glyph)]);
  }
  return join(
    [...entries].map(([meaning, glyphs]) => [glyphs, span("dim", ` ${meaning}`)]),
    "  ",
  );
}

const inWords = (ways: readonly Way[]): string =>
  ways.map(({ exit, rooms }) => `${capitalise(exit)}: ${rooms.join(", then ")}.`).join(" ") ||
  "No way leads out.";

export const mapViews = defineViews("maps", {
  map: (area: string, room: string, sketch: Sketch, ways: readonly Way[]): Text => [
    markup`<heading>${area}</heading>: <room>${room}</room>\n\n`,
    span("art", draw(sketch), { title: inWords(ways) }),
    "\n\n",
    // The key may wrap, so it cannot be art; a screen reader is given `mapInWords` instead.
    keyTo(sketch),
  ],
  mapInWords: (area: string, room: string, ways: readonly Way[]): Text =>
    `${area}: ${room}\n${inWords(ways)}`,
  smallMap: (sketch: Sketch, ways: readonly Way[]): Text =>
    span("art", draw(sketch), { title: inWords(ways) }),
  /** Stands for the name of a room that cannot be seen yet. */
  closedDoor: (door: string): Text => `a closed ${door}`,
  switched: (on: boolean): Text =>
    on ? "You will see a small map with every room." : "Rooms will come without a map.",
  nowhere: (): Text => "There is nothing here to map.",
});
