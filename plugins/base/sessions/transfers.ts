import { oneLine, type Context } from "runo";
import { SessionOpened, type Snapshot, type Transfers } from "./api.ts";
import type { Loop } from "./loop.ts";
import { mergeClient, newSession, type SessionRecord, type SessionState } from "./state.ts";

const snapshotOf = ({ openedAt, data, chosen, frames, held }: SessionRecord): Snapshot => ({
  openedAt,
  data,
  chosen,
  frames,
  held,
});

/** Makes the Transfers service. */
export function transfersService(
  ctx: Context,
  state: SessionState,
  loop: Loop,
): (user: Context) => Transfers {
  return (user) => ({
    input: (id, input, serial) =>
      loop.with(id, (session) => {
        if ("line" in input) session.activeAt = ctx.now();
        loop.receive(
          session,
          "line" in input ? { line: oneLine(input.line), serial } : { ...input, serial },
        );
      }),
    isBusy: (id) => Boolean(state.sessions.get(id)?.turns.length),
    snapshot(id) {
      const session = state.sessions.get(id);
      return session && snapshotOf(session);
    },
    release: (id) =>
      loop.with(id, (session) => {
        const followUps = session.inbox.flatMap((input) =>
          input.isFollowUp && "line" in input ? input.line : [],
        );
        loop.outbox.next(session).released = {
          ...snapshotOf(session),
          ...(followUps.length > 0 && { followUps }),
        };
        loop.end(session);
      }),
    adopt(portal, id, client, { followUps = [], ...snapshot }, prepare) {
      const session = Object.assign(newSession(id, portal, client, ctx.now()), snapshot);
      mergeClient(session);
      state.sessions.set(session.id, session);
      ctx.emit(SessionOpened, session);
      loop.outbox.reprompt(session);
      loop.run(session, user, "adopting a session", () => prepare(session));
      loop.followUp(session, followUps);
    },
  });
}
