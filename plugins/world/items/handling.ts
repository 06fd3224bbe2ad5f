import { lines, plain, type Context, type Text } from "runo";
import { Perception, Characters, type Character } from "runo/characters";
import { Actions } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Drop, Get, Give, Put, type Item, type Place } from "./api.ts";
import type { ItemStore } from "./store.ts";
import type { Labels } from "./labels.ts";
import type { Rules } from "./rules.ts";
import { groupBy, type Thing } from "./things.ts";
import { itemViews, type Heap } from "./views.ts";

/** The first of these things that an action's argument names, by its id or by its type. */
export const named = (things: readonly Thing[], id: string): Thing | undefined =>
  things.find((thing) => thing.id === id || thing.type === id);

/** How a happening's `data` tells of an item. */
export const factsOf = ({ id, type, name }: Item) => ({ id, item: type, name });

interface Transfer {
  topic: string;
  among: readonly Thing[];
  to: Place;
  /** What the actor, the others and the receiver are told. */
  wording(heaps: readonly Heap[], from: Item | undefined): [Text, Text, Text?];
}

/** Getting, dropping, putting and giving, for players and NPCs alike. */
export function addHandling(ctx: Context, store: ItemStore, rules: Rules, labels: Labels): void {
  const actions = ctx.use(Actions);
  const characters = ctx.use(Characters);
  const rooms = ctx.use(Rooms);
  const views = ctx.use(Views).of(itemViews);

  /** Moves all that may be moved, and fails only if that is nothing. */
  function transfer(actor: Character, ids: readonly string[], how: Transfer): Text | undefined {
    const { topic, to } = how;
    const { room = "" } = actor;
    const target = to.character === actor ? undefined : to.character;
    const refusals = new Map<string, Text>();
    const moved: { thing: Thing; from: Item | undefined }[] = [];
    let left = how.among;
    for (const id of ids) {
      const thing = named(left, id);
      left = left.filter((each) => each !== thing);
      const refusal = thing ? rules.refusal(actor, thing, to) : views.gone();
      if (refusal !== undefined) refusals.set(plain(refusal), refusal);
      if (!thing || refusal !== undefined) continue;
      moved.push({ thing, from: store.placeOf(thing)?.container });
      store.move(thing, to);
    }
    if (moved.length === 0) return refusals.size > 0 ? lines(...refusals.values()) : views.gone();

    for (const [from, group] of groupBy(moved, (each) => each.from)) {
      const things = group.map(({ thing }) => thing);
      const [own, others, theirs] = how.wording(labels.heaps(things), from);
      const container = (from ?? to.container)?.type;
      // Witnesses get one message for the lot; listeners, a happening for each item.
      for (const [at, thing] of things.entries()) {
        rooms.announce(
          { room, topic, actor, target, data: { ...factsOf(thing), container } },
          at > 0
            ? {}
            : { actor: { text: own }, others: { text: others }, target: { text: theirs } },
        );
      }
    }
    for (const refusal of refusals.values()) characters.print(actor, refusal);
    return undefined;
  }

  actions.add(Get, {
    run(actor, { items }) {
      const lying = rules.lying(actor);
      return transfer(actor, items, {
        topic: "get",
        among: [...lying, ...rules.inside(actor, [...lying, ...rules.carried(actor)])],
        to: { character: actor },
        wording: (heaps, from) => [views.youGet(heaps, from), views.gets(actor, heaps, from)],
      });
    },
  });

  actions.add(Drop, {
    run: (actor, { items }) =>
      actor.room === undefined
        ? views.roomFull()
        : transfer(actor, items, {
            topic: "drop",
            among: rules.carried(actor),
            to: { room: actor.room },
            wording: (heaps) => [views.youDrop(heaps), views.drops(actor, heaps)],
          }),
  });

  actions.add(Put, {
    run(actor, { items, into }) {
      const container = named(rules.reach(actor), into);
      if (!container) return views.gone();
      if (!rules.isContainer(container)) return views.notAContainer(container);
      if (!rules.isOpen(container)) return views.lidIs(container, "closed");
      return transfer(actor, items, {
        topic: "put",
        among: rules.carried(actor),
        to: { container },
        wording: (heaps) => [views.youPut(heaps, container), views.puts(actor, heaps, container)],
      });
    },
  });

  actions.add(Give, {
    run(actor, { items, to }) {
      const character = characters.get(to);
      if (character === actor) return views.toYourself();
      const isHere = character && character.room === actor.room;
      if (!isHere || !ctx.use(Perception).seen(actor, "character", character))
        return views.nobodyThere();
      return transfer(actor, items, {
        topic: "give",
        among: rules.carried(actor),
        to: { character },
        wording: (heaps) => [
          views.youGive(heaps, character),
          views.gives(actor, heaps, character),
          views.givesYou(actor, heaps),
        ],
      });
    },
  });
}
