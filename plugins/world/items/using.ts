import type { Context } from "runo";
import { Actions } from "runo/commands";
import { Rooms, tryDoorVerb } from "runo/rooms";
import { Views } from "runo/sessions";
import { UseVerb, WorkLid } from "./api.ts";
import type { Catalogue } from "./catalogue.ts";
import { factsOf, named } from "./handling.ts";
import type { ItemStore } from "./store.ts";
import type { Rules } from "./rules.ts";
import { itemViews } from "./views.ts";

/** What can be done to an item where it is: its lid, and the verbs that its zone file gives it. */
export function addUsing(ctx: Context, catalogue: Catalogue, store: ItemStore, rules: Rules): void {
  const actions = ctx.use(Actions);
  const rooms = ctx.use(Rooms);
  const views = ctx.use(Views).of(itemViews);

  actions.add(WorkLid, {
    run(actor, { item: id, verb }) {
      const item = named(rules.reach(actor), id);
      if (!item) return views.gone();
      const state = rules.lid(item);
      if (!state) return views.noLid(item);
      const key = catalogue.get(item.type)?.container?.key;
      const result = tryDoorVerb(verb, { state, key }, (wanted) => rules.hasKey(actor, wanted));
      if ("refusal" in result)
        return {
          already: () => views.lidAlready(item, verb, state),
          "wrong-state": () => views.lidIs(item, state),
          "unlock-first": () => views.lidIs(item, state),
          "no-lock": () => views.noLock(item),
          "no-key": () => views.noKey(item),
        }[result.refusal]();
      store.setLid(item, result.state);
      rooms.announce(
        { room: actor.room ?? "", topic: "lid", actor, data: { ...factsOf(item), verb } },
        {
          actor: { text: views.youWorkLid(item, verb) },
          others: { text: views.worksLid(actor, item, verb) },
        },
      );
      return undefined;
    },
  });

  actions.add(UseVerb, {
    run(actor, { item: id, verb }) {
      const item = named(rules.reach(actor), id);
      if (!item) return views.gone();
      const { text, others, where } = catalogue.get(item.type)?.verbs?.get(verb) ?? {};
      if (text === undefined) return views.cannot(verb, item);
      const place = where === "carried" ? rules.carried(actor) : rules.lying(actor);
      if (where && !place.includes(item)) return views.mustBe(item, where);
      rooms.announce(
        { room: actor.room ?? "", topic: "use", actor, data: { ...factsOf(item), verb } },
        { actor: { text }, others: others ? { text: views.uses(actor, others) } : undefined },
      );
      return undefined;
    },
  });
}
