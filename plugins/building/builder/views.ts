import {
  defineViews,
  join,
  formatProblem,
  lines,
  markup,
  span,
  table,
  type Problem,
  type Text,
} from "runo";
import { nameOf, type Character } from "runo/characters";
import type { Room } from "runo/rooms";
import type { Zone } from "runo/world";

/** A type of item or of NPC. */
export interface Spawnable {
  kind: "item" | "npc";
  id: string;
  name: string;
  keywords: readonly string[] | undefined;
}

const MOST_PROBLEMS = 5;

const goto = (id: string) => span("command", id, { command: `goto ${id}` });
const called = ({ kind, id, name }: Spawnable) => markup`${span(kind, name)} (${id})`;
const problemList = (problems: readonly Problem[]) =>
  lines(
    ...problems.slice(0, MOST_PROBLEMS).map(formatProblem),
    problems.length > MOST_PROBLEMS && `There are ${problems.length - MOST_PROBLEMS} more.`,
  );
const typeTable = (types: readonly Spawnable[]) =>
  table(
    types.map(({ kind, id, name }) => [kind, id, span(kind, name)]),
    ["Kind", "Id", "Name"],
  );

export const builderViews = defineViews("builder", {
  vanishes: (who: Character) => markup`${nameOf(who, true)} vanishes.`,
  appears: (who: Character) => markup`${nameOf(who, true)} appears.`,
  ids: (room: Room, file: string): Text =>
    lines(
      markup`<room>${room.name}</room> is ${room.id}, in ${file}.`,
      room.exits.length > 0 &&
        table(
          room.exits.map(({ name, to, hidden }) => [
            span("exit", name),
            goto(to),
            hidden ? "hidden" : "",
          ]),
        ),
    ),
  zones: (zones: readonly Zone[]): Text =>
    table(
      zones.map(({ id, name }) => [goto(id), name]),
      ["Id", "Name"],
    ),
  rooms: (rooms: readonly Room[]): Text =>
    rooms.length > 0
      ? table(
          rooms.map(({ id, name }) => [goto(id), name]),
          ["Id", "Name"],
        )
      : "That zone's file lists no rooms.",
  whichRoom: (rooms: readonly Room[]): Text => [
    "Several rooms have that number: ",
    join(
      rooms.map(({ id }) => goto(id)),
      ", ",
    ),
    ".",
  ],
  didYouMean: (meant: string): string => `Did you mean "${meant}"?`,
  noRoom: (words: string, remedy = 'Try "rooms" or "zones".'): Text =>
    `There is no room "${words}". ${remedy}`,
  noZone: (words: string, remedy = 'Try "zones".'): Text =>
    `There is no zone "${words}". ${remedy}`,
  nowhere: (): Text =>
    "You are in no room. Write a zone file with one room, and build out from there.",

  saved: (field: string): Text => span("success", `The ${field} is saved.`),
  refused: (problems: readonly Problem[]): Text =>
    lines(span("error", "Nothing was changed."), problemList(problems)),
  filesBroken: (problems: readonly Problem[]): Text =>
    lines(
      span("error", "The game will not start again until these zone files are mended:"),
      problemList(problems),
    ),
  filesMended: (): Text => span("success", "The zone files are mended."),
  roomGone: (): Text => "Nothing was changed: that room is no longer in its file.",
  describeUsage: (): Text => "Usage: describe [--add] [--styled] <text>",

  dug: (exit: string, name: string, id: string) =>
    markup`You dig <exit>${exit}</exit> to <room>${name}</room> (${goto(id)}).`,
  undug: (room: Room) => markup`<room>${room.name}</room> (${room.id}) is gone.`,
  notBare: (room: Room): Text =>
    `Only a room of this zone with just a name and the way back can be removed from here. Remove ${room.id} from its file.`,
  linked: (exit: string, to: Room, back: string | undefined) =>
    markup`The exit <exit>${exit}</exit> now leads to <room>${to.name}</room> (${goto(to.id)})${back ? `, and ${back} leads back` : ", one way"}.`,
  unlinked: (exit: string, to: string, back: string | undefined) =>
    markup`The exit <exit>${exit}</exit> to ${goto(to)} is gone${back ? `, and so is ${back} from there` : ""}.`,
  exitTaken: (room: Room, exit: string): Text =>
    `${room.name} already has an exit ${exit}. Remove it with "unlink ${exit}".`,
  wayBackTaken: (room: Room, back: string): Text =>
    `${room.name} already has an exit ${back}, which leads elsewhere. Add "oneway" to do without a way back.`,
  noExit: (exit: string): Text => `The file gives this room no exit ${exit}.`,

  types: (types: readonly Spawnable[]): Text =>
    types.length > 0 ? typeTable(types) : "This zone defines no items or NPCs.",
  whichType: (types: readonly Spawnable[]): Text => [
    "Which one? Give its kind and id.",
    typeTable(types),
  ],
  noType: (words: string, remedy = 'Type "spawn" for a list.'): Text =>
    `There is no item or NPC "${words}". ${remedy}`,
  nothingToSpawn: (): Text => 'This game has neither the "items" nor the "npcs" plugin.',
  spawned: (type: Spawnable) => markup`This room now lists ${called(type)}.`,
  unspawned: (type: Spawnable) => markup`You take ${called(type)} off this room's list.`,
  notListed: (type: Spawnable) => markup`This room does not list ${called(type)}.`,
});
