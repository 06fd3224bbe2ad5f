import type { Context } from "runo";
import { Publish, Tell } from "runo/channels";
import {
  Perception,
  PerceptionChanged,
  type Character,
  type PerceptionRule,
} from "runo/characters";
import { Commands, MayAct } from "runo/commands";
import { roomViews } from "runo/rooms";
import { Views } from "runo/sessions";
import { Postures, SleepChanged } from "./postures.ts";
import { restingViews } from "./views.ts";

/** These are between players, and not between their characters. */
const ALLOWED_ASLEEP: readonly string[] = [Tell, Publish];

/** What a sleeper cannot see or do. */
export function addSleep(ctx: Context): void {
  const postures = ctx.create(Postures);
  const views = ctx.use(Views).of(restingViews);
  const isAsleep = (character: Character) => postures.of(character) === "sleeping";

  const rule: PerceptionRule = {
    appliesTo: isAsleep,
    room: (viewer, { id }) => (id === viewer.room ? false : undefined),
    feature: () => false,
    character: (viewer, { room }) => (room === viewer.room ? false : undefined),
    presence: () => undefined,
    happening: (viewer, { actor, target, topic }) =>
      actor === viewer || (target === viewer && topic !== "say") ? undefined : false,
  };
  // While nobody sleeps there is no rule, and so nothing to pay for it.
  let remove: (() => void) | undefined;
  const keepRule = () => {
    if (postures.hasSleepers()) return void (remove ??= ctx.use(Perception).addRule(rule));
    remove?.();
    remove = undefined;
  };
  keepRule();
  ctx.on(SleepChanged, ({ room }) => {
    keepRule();
    if (room !== undefined) ctx.emit(PerceptionChanged, { room });
  });

  ctx.veto(MayAct, ({ actor, action }) =>
    isAsleep(actor) && !ALLOWED_ASLEEP.includes(action) ? views.asleep() : undefined,
  );
  ctx
    .use(Commands)
    .wrap("look", (conn, _args, next) =>
      isAsleep(conn.character) ? conn.print(views.asleep()) : next(),
    );
  ctx.use(Views).wrap(roomViews, {
    cannotSee: (next, viewer) => (isAsleep(viewer) ? views.asleep() : next()),
  });
}
