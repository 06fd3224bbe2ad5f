import { Registry, type Context } from "runo";
import { Arrived, Characters, Departing, type Character } from "runo/characters";
import { Views } from "runo/sessions";
import { MayAct, type Action, type Actions } from "./api.ts";
import { commandViews } from "./views.ts";

interface Queued {
  name: string;
  args: unknown;
  delay: number;
  group: string | undefined;
}

const LONGEST_QUEUE = 200;

/** Makes the Actions service. Queues are state, and name their actions, so they outlive any reload. */
export function actionsService(ctx: Context): (user: Context) => Actions {
  const characters = ctx.use(Characters);
  const views = ctx.use(Views).of(commandViews);
  const actions = new Registry<Action<unknown>>();
  const queues = ctx.state("queues", () => new Map<string, Queued[]>());

  const next = ctx.timer("next action", (id) => {
    const actor = characters.get(id);
    if (!actor) return setQueue(id, [], true);
    // Those with no delay follow at once, so that witnesses get them together, with one prompt.
    // What they queue in turn waits for the timer, or an action that repeats would never let go.
    for (const [at, due] of (queues.get(id) ?? []).entries()) {
      const [head, ...rest] = queues.get(id) ?? [];
      if (head !== due || (at > 0 && due.delay > 0)) return;
      setQueue(id, rest, true);
      if (!perform(actor, due.name, due.args) && due.group !== undefined) cancel(actor, due.group);
    }
  });

  function setQueue(id: string, queue: Queued[], newHead: boolean): void {
    const [head] = queue;
    if (head) {
      queues.set(id, queue);
      if (newHead) next.start(id, head.delay);
    } else {
      queues.delete(id);
      next.cancel(id);
    }
  }

  function perform(actor: Character, name: string, args: unknown): boolean {
    const action = actions.get(name);
    if (!action) return false;
    const veto = ctx.ask(MayAct, { actor, action: name, args });
    const outcome =
      veto === undefined
        ? action.owner.attempt(`action "${name}"`, () => ({
            refusal: action.value.run(actor, args),
          }))
        : { refusal: veto };
    if (outcome?.refusal) characters.print(actor, outcome.refusal);
    return outcome !== undefined && outcome.refusal === undefined;
  }

  function cancel({ id }: Character, group?: string): number {
    const queue = queues.get(id) ?? [];
    const kept = queue.filter((each) => group !== undefined && each.group !== group);
    setQueue(id, kept, kept[0] !== queue[0]);
    return queue.length - kept.length;
  }

  ctx.on(Departing, (character) => {
    if (character.transit) character.transit.luggage[ctx.name] = queues.get(character.id);
    cancel(character);
  });
  ctx.on(Arrived, ({ id, transit }) =>
    setQueue(id, (transit?.luggage[ctx.name] ?? []) as Queued[], true),
  );

  return (user) => ({
    add: (name, action) => void actions.add(user, name, action),
    has: (name) => actions.get(name) !== undefined,
    perform,
    queue(actor, name, args, { delay = actions.get(name)?.value.delay ?? 0, group } = {}) {
      const queue = queues.get(actor.id) ?? [];
      const full = queue.length >= LONGEST_QUEUE;
      if (full) characters.print(actor, views.queueFull());
      else setQueue(actor.id, [...queue, { name, args, delay, group }], queue.length === 0);
      return !full;
    },
    cancel,
    queued: ({ id }) => queues.get(id)?.length ?? 0,
  });
}
