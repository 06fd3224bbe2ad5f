import { checkText, oneLine, plain, type Context } from "runo";
import {
  MayConnect,
  SessionClosed,
  SessionOpened,
  Views,
  type Portal,
  type Portals,
} from "./api.ts";
import type { Loop } from "./loop.ts";
import { mergeClient, newSession, type SessionState } from "./state.ts";
import { sessionViews } from "./views.ts";

/** Makes the Portals service: how connections come, speak and go. */
export function portalsService(
  ctx: Context<{ loginTimeout: number }>,
  state: SessionState,
  loop: Loop,
): (user: Context) => Portals {
  const { outbox } = loop;
  const views = ctx.use(Views).of(sessionViews);
  const { loginDeadline } = loop;
  ctx.on(SessionOpened, ({ id }) => loginDeadline.start(id, ctx.config.loginTimeout));
  ctx.on(SessionClosed, ({ id }) => loginDeadline.cancel(id));

  const portalFor = (portal: string): Portal => ({
    open(id, client) {
      const session = newSession(id, portal, client, ctx.now());
      const start =
        loop.starts.all.findLast(({ value }) => !value.fallback) ?? loop.starts.all.at(-1);
      const refusal =
        ctx.ask(MayConnect, { portal, client }, checkText) ??
        (start ? undefined : plain(views.unavailable()));
      if (refusal !== undefined || !start) {
        outbox.push(session, { text: refusal });
        outbox.next(session).close = refusal;
        return;
      }
      state.sessions.set(session.id, session);

      ctx.emit(SessionOpened, session);
      loop.enter(session, start.name, start.value.flash(), 0);
    },
    line: (id, text) =>
      loop.with(id, (session) => {
        session.activeAt = ctx.now();
        loop.receive(session, { line: oneLine(text) });
      }),
    data: (id, data) => loop.with(id, (session) => loop.receive(session, { data })),
    update: (id, client) =>
      loop.with(id, (session) => {
        session.detected = { ...session.detected, ...client };
        mergeClient(session);
      }),
    end: (id) => loop.with(id, (session) => loop.receive(session, { end: true })),
    close: (id) => loop.with(id, (session) => loop.hangUp(session)),
  });

  const publicNames = () =>
    outbox.portals.all.filter(({ value }) => !value.isPrivate).map(({ name }) => name);

  return (user) => ({
    add(name, deliver, { isPrivate = false } = {}) {
      outbox.portals.add(user, name, { deliver, isPrivate });
      return portalFor(name);
    },
    accepting: () => (loop.starts.all.length > 0 ? publicNames() : []),
  });
}
