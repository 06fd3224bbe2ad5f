import type { Context } from "runo";
import { Actions } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { UseVerb, WorkLid } from "./api.ts";
import type { Catalogue } from "./catalogue.ts";
import { factsOf, named } from "./handling.ts";
import type { Holdings } from "./holdings.ts";
import type { Rules } from "./rules.ts";
import { itemViews } from "./views.ts";

const RESULT = { open: "open", close: "closed", lock: "locked", unlock: "closed" } as const;

/** What can be done to an item where it is: its lid, and the verbs that its zone file gives it. */
export function addWorkings(
  ctx: Context,
  catalogue: Catalogue,
  holdings: Holdings,
  rules: Rules,
): void {
  const actions = ctx.use(Actions);
  const rooms = ctx.use(Rooms);
  const views = ctx.use(Views).of(itemViews);

  actions.add(WorkLid, {
    run(actor, { item: id, verb }) {
      const item = named(rules.reach(actor), id);
      if (!item) return views.gone();
      const state = rules.lid(item);
      if (!state) return views.noLid(item);
      if (
        state === RESULT[verb] ||
        (verb === "close" && state === "locked") ||
        (verb === "unlock" && state === "open")
      )
        return views.lidAlready(item, verb, state);
      if ((verb === "open" && state === "locked") || (verb === "lock" && state === "open"))
        return views.lidIs(item, state);
      if (verb === "lock" || verb === "unlock") {
        const key = catalogue.get(item.type)?.container?.key;
        if (key === undefined) return views.noLock(item);
        if (!rules.hasKey(actor, key)) return views.noKey(item);
      }
      holdings.edit(item, (thing) => (thing.lid = RESULT[verb]));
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
