import { checkText, Registry, type Context, type Text } from "runo";
import { Arrived, Characters, Departing, type Character } from "runo/characters";
import { Views } from "runo/sessions";
import { MayAct, type Action, type Actions, type ActionWrapper } from "./api.ts";
import { answerActionOrigins } from "./origins.ts";
import { commandViews } from "./views.ts";

interface Queued {
  name: string;
  args: unknown;
  delay: number;
  group: string | undefined;
}

const LONGEST_QUEUE = 200;

/** Undefined if the action threw. */
type Outcome = { refusal: Text | undefined } | undefined;

function outcomeOf(refusal: Text | undefined): Outcome {
  if (refusal) checkText(refusal);
  return { refusal };
}

/** Makes the Actions service. Queues are state, and name their actions, so they outlive any reload. */
export function actionsService(ctx: Context): (user: Context) => Actions {
  const characters = ctx.use(Characters);
  const views = ctx.use(Views).of(commandViews);
  const actions = new Registry<Action<unknown>>();
  const wrappers = new Registry<ActionWrapper<unknown>>();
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
    const before = queues.get(id);
    ctx.onRollback(() => (before ? queues.set(id, before) : queues.delete(id)));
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
    const what = `action "${name}"`;
    const veto = (given: unknown) =>
      ctx.ask(MayAct, { actor, action: name, args: given }, checkText);
    let run = (given: unknown): Outcome => {
      const refusal = given === args ? undefined : veto(given);
      if (refusal !== undefined) return { refusal };
      return action.owner.attempt(what, () => outcomeOf(action.value.run(actor, given)));
    };
    for (const { owner, name: wrapped, value: wrapper } of wrappers.all) {
      if (wrapped !== name) continue;
      const inner = run;
      run = (given) => {
        const results: Outcome[] = [];
        const next = (other = given) => results[results.push(inner(other)) - 1]?.refusal;
        const own = owner.attempt(`wrapper of ${what}`, () =>
          outcomeOf(wrapper(actor, given, next)),
        );
        return results.includes(undefined) ? undefined : (own ?? results.at(-1));
      };
    }
    const refusal = veto(args);
    const outcome = refusal === undefined ? run(args) : { refusal };
    if (outcome?.refusal) characters.print(actor, outcome.refusal);
    return outcome !== undefined && outcome.refusal === undefined;
  }

  function cancel({ id }: Character, group?: string): number {
    const queue = queues.get(id) ?? [];
    const kept = queue.filter((each) => group !== undefined && each.group !== group);
    setQueue(id, kept, kept[0] !== queue[0]);
    return queue.length - kept.length;
  }

  answerActionOrigins(ctx, actions, wrappers);
  ctx.on(Departing, (character) => {
    if (character.transit) character.transit.luggage[ctx.name] = queues.get(character.id);
    cancel(character);
  });
  ctx.on(Arrived, ({ id, transit }) =>
    setQueue(id, (transit?.luggage[ctx.name] ?? []) as Queued[], true),
  );

  return (user) => ({
    add: (name, action) => void actions.add(user, name, action),
    wrap: (name, wrapper) => void wrappers.add(user, name, wrapper as ActionWrapper<unknown>),
    has: (name) => actions.get(name) !== undefined,
    perform(actor, name, args) {
      user.checkpoint();
      return perform(actor, name, args);
    },
    queue(actor, name, args, { delay = actions.get(name)?.value.delay ?? 0, group } = {}) {
      user.checkpoint();
      if (!(delay >= 0 && delay < Infinity))
        throw new RangeError(`action "${name}" needs a delay of 0 ms or more, not ${delay}`);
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
