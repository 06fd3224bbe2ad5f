import { oneLine, type Context } from "runo";
import type { Output, Sessions } from "./api.ts";
import { checkOutput } from "./check-output.ts";
import type { Loop } from "./loop.ts";
import { mergeClient, type SessionState } from "./state.ts";

/** Makes the Sessions service. */
export function sessionsService(state: SessionState, loop: Loop): (user: Context) => Sessions {
  /** A message for a crowd is checked once. */
  let checked: Output | undefined;
  const { outbox } = loop;
  return (user) => ({
    get: (id) => state.sessions.get(id),
    all: () => state.sessions.values(),
    addController: (name, controller) => void loop.controllers.add(user, name, controller),
    startWith: (name, flash, { fallback = false } = {}) =>
      void loop.starts.add(user, name, { flash, fallback }),
    onData: (name, handler) => void loop.dataHandlers.add(user, name.toLowerCase(), handler),
    send(id, output, options) {
      const session = state.sessions.get(id);
      if (output !== checked) checked = checkOutput(output);
      if (session) outbox.offer(session, outbox.filter(session, output, options), options?.urgent);
    },
    sendAll: (ids, output, options) => outbox.offerAll(ids, checkOutput(output), options),
    notify: (id, name, payload) =>
      user.afterCommit(() =>
        loop.with(id, (session) => loop.receive(session, { event: { name, payload } })),
      ),
    followUp: (id, lines) =>
      user.afterCommit(() =>
        loop.with(id, (session) => loop.followUp(session, lines.map(oneLine))),
      ),
    control: (id, act) =>
      loop.with(id, (session) => loop.run(session, user, "session control", act)),
    addFilter: (filter) => outbox.filters.add(user, user.name, filter),
    holdUntilSaved: (id) => loop.with(id, (session) => outbox.unsaved.involve(session)),
    choose: (id, display) =>
      loop.with(id, (session) => {
        session.chosen = outbox.next(session).chosen = { ...display };
        mergeClient(session);
      }),
  });
}
