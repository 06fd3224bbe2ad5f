import { isRecord, type Context, type Text } from "runo";
import { Thinkers, type Attempt } from "runo/brains";
import { Characters, type Character } from "runo/characters";
import { MayAct } from "runo/commands";
import { Drop, Get, Give, Items, MayMove, Put, UseVerb, WorkLid } from "runo/items";
import type { Item, Place } from "runo/items";
import { Happened, MayEnter, MayLeave, Rooms, Walk, WorkDoor, type Move } from "runo/rooms";
import type { ItemBrains } from "./item-brains.ts";
import type { RoomBrains } from "./room-brains.ts";

/** These are asked about through vetoes that know more than `MayAct` does. */
const ASKED_ELSEWHERE: readonly string[] = [Walk, Get, Drop, Put, Give];

const factsOf = ({ id, type, name }: Item) => ({ id, item: type, name });

function deedOf(actor: Character, to: Place | undefined): string {
  if (!to) return "sell";
  if (to.character) return to.character === actor ? "get" : "give";
  return to.container ? "put" : "drop";
}

/** Asks the brains in a room about what a character is trying to do, until one refuses. */
export function askBrains(
  ctx: Context,
  roomBrains: RoomBrains,
  itemBrains: ItemBrains | undefined,
) {
  const rooms = ctx.use(Rooms);
  const thinkers = ctx.use(Thinkers);
  const characters = ctx.use(Characters);
  const items = ctx.maybe(Items);

  function ask(attempt: Attempt): Text | undefined {
    const { room = "" } = attempt.character;
    let refusal = itemBrains?.ask(room, attempt) ?? roomBrains.ask(room, attempt);
    for (const npc of rooms.npcsIn(room)) refusal ??= thinkers.askNpc(npc, attempt);
    return refusal;
  }

  const walk = (deed: string, { character, from, to, exit }: Move): Attempt => ({
    to: deed,
    character,
    data: { exit: exit?.name, from: from?.id, room: to.id },
  });
  ctx.veto(MayLeave, (move) => ask(walk("leave", move)));
  ctx.veto(MayEnter, (move) => roomBrains.ask(move.to.id, walk("enter", move)));

  // A shop asks this twice for one sale, and a refusal that stings must sting once.
  const refused = new Map<string, Text>();
  const forgetSoon = ctx.batch("refusals", () => refused.clear());
  ctx.on(Happened, () => refused.size > 0 && refused.clear());
  ctx.veto(MayMove, ({ actor: character, item, to: place }) => {
    const to = deedOf(character, place);
    const key = `${character.id} ${to} ${item.id}`;
    const target = to === "give" ? place?.character : undefined;
    const refusal = refused.get(key) ?? ask({ to, character, target, data: factsOf(item) });
    if (refusal === undefined) return undefined;
    refused.set(key, refusal);
    forgetSoon();
    return refusal;
  });

  /** An action names an item by its own id, or by its type's. */
  function itemCalled(character: Character, name: unknown): Item | undefined {
    if (!items || typeof name !== "string") return undefined;
    const { room } = character;
    const near = [...items.within({ character }), ...(room ? items.within({ room }) : [])];
    return near.find(({ id, type }) => id === name || type === name);
  }

  ctx.veto(MayAct, ({ actor: character, action, args }) => {
    // A brain's queue is made of actions too, and those that it performs are asked about themselves.
    if (ASKED_ELSEWHERE.includes(action) || action.startsWith("brains/")) return undefined;
    const given = isRecord(args) ? args : {};
    const item = itemCalled(character, given.item);
    let to = action === UseVerb ? "use" : action.slice(action.indexOf("/") + 1);
    if (action === WorkDoor || action === WorkLid) to = String(given.verb);
    const target = typeof given.target === "string" ? characters.get(given.target) : undefined;
    const { exit, verb } = given;
    const text = to === "say" ? given.text : undefined;
    return ask({
      to,
      character,
      target,
      data: { action, exit, verb, text, ...(item && factsOf(item)) },
    });
  });
}
