import { defineEvent, defineService, defineVeto } from "runo";
import type { ColourDepth, Context, GameEvent, GrownService, Text, ViewMap, ViewSet } from "runo";

export { clientJson } from "./client-json.ts";
export { constantOutput, encodeOnce } from "./encode-once.ts";
export { sessionViews } from "./views.ts";

/** What a client can show. A portal detects it, and a player can overrule that. */
export interface Display {
  width?: number | undefined;
  /** Lines on a page of the pager; 0 turns paging off. */
  height?: number | undefined;
  colour?: ColourDepth | undefined;
  screenReader?: boolean | undefined;
}

/** What a portal knows of the other end. All of it but `address` and `secure` is the client's own claim. */
export interface Client extends Display {
  address: string;
  secure: boolean;
  /** False if out-of-band data cannot reach it. */
  takesData?: boolean | undefined;
  /** False if it has no use for a span's `command` and `menu`. */
  takesLinks?: boolean | undefined;
  /** The client program. */
  name?: string | undefined;
  certificate?:
    | { subject: string; issuer: string; serial: string; fingerprint: string; verified: boolean }
    | undefined;
}

/** Out-of-band data, named as in GMCP: `Char.Vitals`. */
export interface OutOfBand {
  name: string;
  value?: unknown;
}

/**
 * One message: a line or more of text, data, or both. It is never changed once sent. Send the same
 * object to everyone who gets the same message, and portals render it once for each kind of client.
 */
export interface Output {
  readonly text?: Text | undefined;
  readonly data?: OutOfBand | undefined;
}

export interface SendOptions {
  /** It is shown at once, even to a player whose pager or editor is holding other text back. */
  readonly urgent?: boolean | undefined;
  /** The sender has found that no rule of perception applies to this player, so none is asked again. */
  readonly isClear?: boolean | undefined;
}

/** Gives an output as one session is to get it. `options` are those that it was sent with. */
export type OutputFilter = (output: Output, session: Session, options?: SendOptions) => Output;

export interface Prompt {
  text: Text;
  /** The answer must be neither shown nor remembered. */
  secret?: boolean | undefined;
}

/** All that one connection gets in one turn of the event loop. It can be sent as JSON. */
export interface Delivery {
  outputs: readonly Output[];
  prompt?: Prompt | undefined;
  /**
   * Stands in for `outputs` and `prompt`, each as `clientJson` gives it. A world in another process
   * may send this to a session that `takesJson`, so that its portal need not parse and encode them again.
   */
  json?: { outputs: readonly string[]; prompt: string | undefined } | undefined;
  /** The player's own choices, when they have changed. They replace the earlier ones. */
  chosen?: Display | undefined;
  /** Close the connection after this; the text is the reason. */
  close?: string | undefined;
  /** For a session fed through `Transfers`: the serial of the last input that has run. */
  serial?: number | undefined;
  /** The session has been released, and can be taken up again from this. */
  released?: Snapshot | undefined;
}

/** A session apart from its connection and its queue, as JSON. */
export interface Snapshot {
  openedAt: number;
  data: SessionData;
  chosen: Display;
  frames: { controller: string; flash: unknown; prompt: Prompt | undefined }[];
  held: Output[];
  /** The lines from `Sessions.followUp` that had yet to run when it was released. */
  followUps?: string[] | undefined;
}

/** A portal's side of its sessions. A call for a session that has ended does nothing. */
export interface Portal {
  /**
   * Starts a session. The portal makes up `id`, unique across processes: use `randomUUID`. With
   * `takesJson`, it must heed `Delivery.json`.
   */
  open(id: string, client: Client, options?: { takesJson?: boolean }): void;
  line(id: string, text: string): void;
  data(id: string, data: OutOfBand): void;
  update(id: string, client: Partial<Client>): void;
  /** The client will send no more, but may still be reading. The session ends when its input has run. */
  end(id: string): void;
  /** The connection has gone. */
  close(id: string): void;
}

/** For plugins that carry players' connections. Only plain messages pass, so the two sides can be in different processes. */
export interface Portals {
  /**
   * Sessions stay through a reload of their portal, and end when it is disabled. One that
   * `isPrivate` is no way in for players, and so is never among those `accepting`.
   */
  add(
    name: string,
    deliver: (id: string, delivery: Delivery) => void,
    options?: { isPrivate?: boolean },
  ): Portal;
  /** The names of the portals whose new connections would get a session. For health checks. */
  accepting?(): string[];
}

export const Portals = defineService<Portals>("sessions/Portals");

/** A call of a portal's `line`, `data` or `end`. */
export type Input = { line: string } | { data: OutOfBand } | { end: true };

/** Moves sessions between the processes of a cluster. */
export interface Transfers {
  /** Feeds a session as its portal would, with a serial that deliveries and `InputTaken` report back. */
  input(id: string, input: Input, serial: number): void;
  /** Whether an async turn is under way. */
  isBusy(id: string): boolean;
  snapshot(id: string): Snapshot | undefined;
  /** Ends a session here and leaves its connection open. Inputs that have not run are dropped. */
  release(id: string): void;
  /** Takes up a released session for a portal of this process. Its input waits for `prepare`. */
  adopt(
    portal: string,
    id: string,
    client: Client,
    snapshot: Snapshot,
    prepare: (session: Session) => unknown,
  ): void;
}

export const Transfers = defineService<Transfers>("sessions/Transfers");

/** An input with a serial is about to run. `InputTaken` follows. */
export const InputStarted = defineEvent<{ session: Session; serial: number }>(
  "sessions/input-started",
);

/** An input with a serial has run, or if it is async, begun to. */
export const InputTaken = defineEvent<{ session: Session; serial: number }>("sessions/input-taken");

/** What plugins keep for as long as a connection lasts, as JSON. Add your keys with `declare module "runo/sessions"`. */
export interface SessionData {
  [key: string]: unknown;
}

/** One connection. */
export interface Session {
  readonly id: string;
  readonly portal: string;
  readonly openedAt: number;
  /** When the last line came. */
  readonly activeAt: number;
  /** What the portal detected, with the player's choices laid over it. */
  readonly client: Readonly<Client>;
  readonly data: SessionData;
  /** The id of the character being played. */
  character: string | undefined;
  /** Text that its controller is holding back. It is still here after the link has dropped. */
  readonly held?: readonly Output[];
}

declare const flashType: unique symbol;

/** Names a controller and types its flash. */
export type ControllerName<Flash> = string & { readonly [flashType]: (flash: Flash) => Flash };

/** Declares a controller's name, by convention as `plugin/what`. */
export const defineController = <Flash = undefined>(name: string) => name as ControllerName<Flash>;

/** One turn of one session. What it gathers goes out together. */
export interface Conn<Flash = unknown> {
  readonly session: Session;
  /** Plain data that lasts as long as this controller does. */
  readonly flash: Flash;
  /** Lasts for this turn. */
  readonly assigns: Record<string, unknown>;
  /** This turn's line came from `Sessions.followUp`, and not from the client. */
  readonly isFollowUp?: boolean | undefined;
  print(text: Text): void;
  /** Like `print`, but a page at a time if it is longer than the screen. */
  page(text: Text): void;
  /** Sends out-of-band data. */
  send(name: string, value?: unknown): void;
  /** Sets the current controller's prompt. */
  prompt(text: Text, options?: { secret?: boolean }): void;
  /** Emits an event when the turn ends, unless it fails. */
  emit<P>(event: GameEvent<P>, payload: NoInfer<P>): void;
  /** Leaves all controllers for another. */
  switch<F>(controller: ControllerName<F>, flash: NoInfer<F>): void;
  /** Puts a controller over the current one, until it calls `pop`. */
  push<F>(controller: ControllerName<F>, flash: NoInfer<F>): void;
  pop(): void;
  /**
   * Runs another plugin's callback as part of this turn and on that plugin's account. If it throws
   * or rejects, the player gets an apology. Return the result from your handler.
   */
  attempt(owner: Context, what: string, run: () => unknown): unknown;
  /** Ends the connection, after what has been printed. */
  halt(reason?: string): void;
}

/** An event on its way to a session's controller. */
export interface SessionEvent {
  name: string;
  payload: unknown;
}

/** A state of a session. A handler may be async: the session's next input waits for it. */
export interface Controller<Flash> {
  init?(conn: Conn<Flash>): unknown;
  line(conn: Conn<Flash>, text: string): unknown;
  data?(conn: Conn<Flash>, data: OutOfBand): unknown;
  event?(conn: Conn<Flash>, event: SessionEvent): unknown;
  /** Decides on text that comes from elsewhere. What is held is shown when this controller leaves. Urgent text is never held. */
  display?(output: Output, session: Session): "show" | "hold" | "drop";
  /** Makes the prompt anew each time it is sent, unless `conn.prompt` has set one. */
  prompt?(session: Session): Text;
}

export interface Sessions {
  get(id: string): Session | undefined;
  all(): Iterable<Session>;
  addController<Flash>(name: ControllerName<Flash>, controller: Controller<NoInfer<Flash>>): void;
  /** Names the controller that new connections start in, and makes its flash. A `fallback` yields to any other. */
  startWith<Flash>(
    controller: ControllerName<Flash>,
    flash: () => NoInfer<Flash>,
    options?: { fallback?: boolean },
  ): void;
  /** Handles out-of-band data of this name, in any letter case, whatever the controller. Validate `value`. */
  onData(name: string, handler: (conn: Conn, value: unknown) => unknown): void;
  /** Sends a session something from outside its own turn. */
  send(id: string, output: Output, options?: SendOptions): void;
  /** The same as a `send` to each of these, and quicker for a crowd. */
  sendAll?(ids: readonly string[], output: Output, options?: SendOptions): void;
  /** Queues an event for a session's controller, behind its input. */
  notify<P>(id: string, event: GameEvent<P>, payload: NoInfer<P>): void;
  /**
   * Runs lines as a session's next input, ahead of what it has typed. Each has a turn of its own and
   * counts towards rate limits. Those that reach a secret prompt are dropped.
   */
  followUp?(id: string, lines: readonly string[]): void;
  /** Acts on a session now, outside its queue. */
  control(id: string, act: (conn: Conn) => unknown): void;
  /** Lays a player's choices over what the portal detected, replacing earlier choices. */
  choose(id: string, display: Display): void;
  /**
   * Holds all of a session's output until the writes made so far are committed. Call it after storing
   * a change to a player who did not make it. Changing a character's part does so for you.
   */
  holdUntilSaved?(id: string): void;
  /**
   * Changes each output, page and prompt on its way to a session. Return the same object to leave it
   * alone, so that a crowd still shares it. The result removes the filter early.
   */
  addFilter?(filter: OutputFilter): () => void;
}

export const Sessions = defineService<Sessions>("sessions/Sessions");

/** Wrappers for some of a set's views. */
export type ViewWrappers<V extends ViewMap> = {
  [Name in keyof V]?: (
    next: (...others: Parameters<V[Name]> | []) => Text,
    ...facts: Parameters<V[Name]>
  ) => Text;
};

export interface Views {
  /** A set's views, each of which follows whatever override is in force when it is called. */
  of<V extends ViewMap>(set: ViewSet<V>): V;
  /** Replaces some of a set's views. `set.standard` still has the originals. */
  override<V extends ViewMap>(set: ViewSet<V>, views: Partial<V>): void;
  /**
   * Changes what some of a set's views give. A wrapper gets `next` and then the view's facts. `next()`
   * is what the view would give otherwise, and `next(...others)` what it would for other facts. The
   * wrapper of the plugin that starts last is the outermost, and an override is inside them all.
   */
  wrap?<V extends ViewMap>(set: ViewSet<V>, wrappers: NoInfer<ViewWrappers<V>>): void;
  /** Every set that a running plugin uses, with the names of its views that are overridden. */
  list?(): { set: ViewSet<ViewMap>; overridden: string[] }[];
}

export const Views = defineService("sessions/Views") as GrownService<Views, "wrap" | "list">;

/** Refuses a new connection, with the words to close it with. */
export const MayConnect = defineVeto<{ portal: string; client: Client }>("sessions/may-connect");

/** Puts off a session's next line or data by returning how many milliseconds it must wait. */
export const MayProceed = defineVeto<Session, number>("sessions/may-proceed");

/** A player has been given the reference of a fault. `controller` is the one that their session is in. */
export const Apologised = defineEvent<{ session: Session; ref: string; controller: string }>(
  "sessions/apologised",
);

export const SessionOpened = defineEvent<Session>("sessions/opened");
export const SessionClosed = defineEvent<Session>("sessions/closed");
