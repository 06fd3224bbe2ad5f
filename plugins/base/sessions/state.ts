import type {
  Client,
  Delivery,
  Display,
  Input,
  Output,
  Prompt,
  Session,
  SessionEvent,
} from "./api.ts";

/** A controller that a session is in. */
export interface Frame {
  controller: string;
  flash: unknown;
  prompt: Prompt | undefined;
}

export type Queued = (Input | { event: SessionEvent }) & {
  serial?: number;
  isFollowUp?: boolean | undefined;
};

/** All that is kept of a session. It is plain data, so a reload picks up exactly where it was. */
export interface SessionRecord extends Session {
  activeAt: number;
  client: Client;
  detected: Client;
  chosen: Display;
  frames: Frame[];

  inbox: Queued[];
  /** The size of the inbox in characters. */
  inboxSize: number;
  overflowed: boolean;
  /** It is among the `ready`. */
  isReady: boolean;
  /** The numbers of the async turns under way. */
  turns: number[];
  /** The turn of the event loop that `taken` counts inputs for. */
  tick: number;
  taken: number;

  /** The delivery being gathered. */
  next: (Delivery & { outputs: Output[] }) | undefined;
  wantsPrompt: boolean;
  /** Text that a controller is holding back. */
  held: Output[];
  /** Deliveries that wait for storage to commit write number `after`. */
  unsaved: { after: number; since: number; delivery: Delivery }[];
  /** Others' unsaved acts that it has witnessed, which its later output may pass. */
  setAside: { after: number; output: Output }[];
  /** The last write that is its own. None of its output passes until that is committed. */
  waitsFor: number;
  /** The number of the last write, and the time, when its async turns began. */
  asyncSince: { write: number; at: number } | undefined;
  toldUnsaved: boolean;
  toldSlow: boolean;
  ended: boolean;
}

export interface SessionState {
  sessions: Map<string, SessionRecord>;
  /** Sessions with a delivery being gathered. */
  due: SessionRecord[];
  /** Sessions with output that waits for a commit. */
  waiting: Set<SessionRecord>;
  /** Sessions with input to run at the end of this turn of the event loop. */
  ready: SessionRecord[];
  tick: number;
  turns: number;
  /** Storage's count of promised writes when this step began. */
  promised: number;
  /** What this step has said, and the write that it is known to depend on. */
  step: { messages: object[]; needs: number };
  /** The uncommitted write that each output or event of an earlier step depends on. */
  needs: Map<object, number>;
  /** The last write that was made outside any input's handler. */
  backgroundWrite: number;
  /** The commit under way is late, and witnesses have stopped waiting for it. */
  graceOver: boolean;
}

export const emptyState = (): SessionState => ({
  sessions: new Map(),
  due: [],
  waiting: new Set(),
  ready: [],
  tick: 0,
  turns: 0,
  promised: 0,
  step: { messages: [], needs: 0 },
  needs: new Map(),
  backgroundWrite: 0,
  graceOver: false,
});

/** V8 keeps one copy of a string that has been a property's name, and compares such strings by address. An id is looked up for every message. */
const interned = (text: string): string => Object.keys({ [text]: true })[0] ?? text;

export const newSession = (
  id: string,
  portal: string,
  client: Client,
  now: number,
): SessionRecord => ({
  id: interned(id),
  portal,
  openedAt: now,
  activeAt: now,
  client,
  detected: client,
  chosen: {},
  data: {},
  character: undefined,
  frames: [],
  inbox: [],
  inboxSize: 0,
  overflowed: false,
  isReady: false,
  turns: [],
  tick: 0,
  taken: 0,
  next: undefined,
  wantsPrompt: false,
  held: [],
  unsaved: [],
  setAside: [],
  waitsFor: 0,
  asyncSince: undefined,
  toldUnsaved: false,
  toldSlow: false,
  ended: false,
});

/** Works out `client` again after what was detected or chosen has changed. */
export function mergeClient(session: SessionRecord): void {
  const chosen = Object.entries(session.chosen).filter(([, value]) => value !== undefined);
  session.client = { ...session.detected, ...Object.fromEntries(chosen) };
}
