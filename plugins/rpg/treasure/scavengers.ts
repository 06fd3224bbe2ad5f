import type { Context } from "runo";
import { Brains } from "runo/brains";
import type { Character } from "runo/characters";
import { Actions, defineAction } from "runo/commands";
import { Get, Items } from "runo/items";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { treasureViews } from "./views.ts";

const CORPSE = "combat:corpse";
const Devour = defineAction<Record<string, never>>("treasure/devour");

/** The nodes `scavenge` and `devour`. */
export function addScavengers(ctx: Context): void {
  const brains = ctx.use(Brains);
  const items = ctx.use(Items);
  const views = ctx.use(Views).of(treasureViews);
  const lyingBy = ({ room = "" }: Character) => items.in({ room });
  const corpseBy = (npc: Character) => lyingBy(npc).find(({ type }) => type === CORPSE);

  brains.addNode("scavenge", {
    kind: "action",
    build: () => (thought) => {
      const { npc } = thought;
      const loose = lyingBy(npc).filter(
        (item) =>
          !items.type(item.type)?.fixed &&
          items.refusal(npc, item, { character: npc }) === undefined,
      );
      const item = ctx.random.pick(loose);
      if (!item) return { ok: false, why: "there is nothing here that it can take" };
      thought.act(Get, { items: [item.id] });
      return { ok: true, why: `it will take ${item.name}` };
    },
  });

  ctx.use(Actions).add(Devour, {
    run(actor) {
      const { room = "" } = actor;
      const corpse = corpseBy(actor);
      if (!corpse) return "";
      for (const item of items.in({ container: corpse })) items.move(item, { room });
      items.destroy(corpse);
      const others = { text: views.devours(actor, corpse) };
      ctx.use(Rooms).announce({ room, topic: "devour", actor }, { others });
      return undefined;
    },
  });
  brains.addNode("devour", {
    kind: "action",
    build: () => (thought) => {
      if (!corpseBy(thought.npc)) return { ok: false, why: "there is no corpse here" };
      thought.act(Devour, {});
      return true;
    },
  });
}
