import { plain, type Context } from "runo";
import { Characters, Departing, hasRole, Perception, PerceptionChanged } from "runo/characters";
import type { Character, PerceptionRule } from "runo/characters";
import { Items } from "runo/items";
import { Rooms, roomViews } from "runo/rooms";
import { Views } from "runo/sessions";
import { CONCEALMENTS, Enchanted, Enchantments } from "./enchantments.ts";
import type { Condition } from "./spellbook.ts";
import { spellViews } from "./views.ts";

/** What the blind and the sleeping perceive, and who perceives the invisible and the hidden. */
export function addSight(ctx: Context): void {
  const enchantments = ctx.create(Enchantments);
  const views = ctx.use(Views).of(spellViews);
  const items = ctx.maybe(Items);
  const has = (who: Character, condition: Condition) => enchantments.has(who, condition);

  /** A rule is in force only while somebody has one of its conditions, so other games pay nothing. It gives their ids. */
  function whileAnyoneIs(
    conditions: readonly Condition[],
    rule: PerceptionRule,
  ): ReadonlySet<string> {
    const bearers = new Set<string>();
    let remove: (() => void) | undefined;
    function update(who: Character, bears = conditions.some((each) => has(who, each))): void {
      if (bears) bearers.add(who.id);
      else bearers.delete(who.id);
      if (bearers.size > 0) remove ??= ctx.use(Perception).addRule(rule);
      else if (remove) removeSoon();
    }
    // The news of an invisible player's leaving is still to be told.
    const removeSoon = ctx.batch(`nobody is ${conditions.join(" or ")}`, () => {
      if (bearers.size > 0) return;
      remove?.();
      remove = undefined;
    });
    const updateAll = () => [...ctx.use(Characters).all()].forEach((who) => update(who));
    updateAll();
    ctx.onLive(updateAll);
    ctx.on(Enchanted, (who) => update(who));
    ctx.on(Departing, (who) => bearers.has(who.id) && update(who, false));
    return bearers;
  }

  whileAnyoneIs(CONCEALMENTS, {
    appliesTo: (viewer) => !hasRole(viewer, "builder"),
    character: (viewer, who) =>
      (has(who, "invisible") && !has(viewer, "sees-invisible")) ||
      (has(who, "hidden") && !has(viewer, "sees-hidden"))
        ? false
        : undefined,
    presence: () => undefined,
  });
  const unseeing = whileAnyoneIs(["blind", "asleep"], {
    appliesTo: (viewer) => has(viewer, "blind") || has(viewer, "asleep"),
    room: () => false,
    feature: () => false,
    item: (_, item) => (items?.placeOf(item)?.room === undefined ? undefined : false),
    character: (viewer, { room }) =>
      has(viewer, "asleep") || room !== viewer.room ? false : plain(views.someone()),
    presence: () => undefined,
    happening: (viewer, { actor, target }) =>
      has(viewer, "asleep") && actor !== viewer && target !== viewer ? false : undefined,
  });
  ctx.use(Rooms).addPose((who) => (has(who, "asleep") ? views.sleeper(who) : undefined), {
    appliesIn: () => unseeing.size > 0,
  });

  ctx.on(Enchanted, ({ room }) => room !== undefined && ctx.emit(PerceptionChanged, { room }));
  ctx.use(Views).wrap(roomViews, {
    cannotSee(next, viewer) {
      if (has(viewer, "asleep")) return views.asleep();
      return has(viewer, "blind") ? views.blind() : next();
    },
  });
}
