import { CLOSE, JSON_PROTOCOL, SOCKET_PATH } from "runo/websocket";
import type { ClientFrame, ServerFrame } from "runo/websocket";

export type Status = "connecting" | "online" | "reconnecting" | "ended" | "replaced";

/** What it takes to resume a session. */
export interface Ticket {
  secret: string;
  after: number;
}

export interface ConnectionEvents {
  status(status: Status): void;
  welcomed(how: { resumed: boolean; lost: number }): void;
  output(frame: Extract<ServerFrame, { type: "output" }>): void;
  error(message: string): void;
}

/** A page cannot see the server's pings, so it sends its own, and gives up on one after this long. */
const PING_MS = 8000;
const RETRY_MS = { first: 250, longest: 8000 };
/** Any code but 1000 leaves the session there to be resumed. */
const GIVEN_UP = 4001;

/** The connection to the game. It comes back by itself, and loses nothing in either direction. */
export class Connection {
  ticket: Ticket | undefined;
  readonly #events: ConnectionEvents;
  #status: Status = "connecting";
  #socket: WebSocket | undefined;
  #retry: number | undefined;
  #failures = 0;
  #maxFrame = Infinity;
  #silent = false;
  /** The lines that may not have arrived, and how many of the session's lines came before them. */
  #unsure: string[] = [];
  #sure: number | undefined;
  /** How many of the unsure lines the next pong vouches for. */
  #pinged: number | undefined;

  constructor(ticket: Ticket | undefined, events: ConnectionEvents) {
    this.ticket = ticket;
    this.#events = events;
    setInterval(() => this.#checkPulse(), PING_MS);
    const hurry = () => this.#retry !== undefined && this.connect();
    window.addEventListener("online", hurry);
    document.addEventListener("visibilitychange", hurry);
  }

  connect(): void {
    this.#abandon();
    if (this.#status !== "reconnecting") this.#become("connecting");
    const { ticket } = this;
    const url = `${location.origin.replace("http", "ws")}${SOCKET_PATH}${ticket ? "?resume" : ""}`;
    const socket = (this.#socket = new WebSocket(url, JSON_PROTOCOL));
    socket.onopen = () => ticket && this.#transmit({ type: "resume", ...ticket });
    socket.onmessage = ({ data }) => this.#receive(JSON.parse(String(data)) as ServerFrame);
    socket.onclose = ({ code }) => this.#closed(code);
  }

  /** Sends a line now, or when the session is resumed. False if it is too long. */
  line(text: string): boolean {
    const frame = { type: "line", text } as const;
    if (new Blob([JSON.stringify(frame)]).size > this.#maxFrame) return false;
    this.#unsure.push(text);
    if (this.#status === "online") this.#transmit(frame);
    return true;
  }

  data(name: string): void {
    if (this.#status === "online") this.#transmit({ type: "data", name });
  }

  #receive(frame: ServerFrame): void {
    this.#silent = false;
    switch (frame.type) {
      case "welcome":
        return this.#welcome(frame);
      case "output":
        if (this.ticket) this.ticket.after = frame.seq;
        return this.#events.output(frame);
      case "pong":
        this.#sure = (this.#sure ?? 0) + this.#unsure.splice(0, this.#pinged ?? 0).length;
        this.#pinged = undefined;
        return;
      case "error":
        return this.#events.error(frame.message);
      case "goodbye":
        this.ticket = this.#sure = undefined;
        this.#unsure = [];
    }
  }

  #welcome(frame: Extract<ServerFrame, { type: "welcome" }>): void {
    const { secret, resumed, lines, lost } = frame;
    const waiting = this.#unsure.slice(lines - (this.#sure ?? lines));
    this.ticket = { secret, after: resumed ? (this.ticket?.after ?? 0) : 0 };
    this.#maxFrame = frame.maxFrame;
    this.#failures = 0;
    this.#sure = lines;
    this.#unsure = [];
    this.#become("online");
    if (resumed) for (const line of waiting) this.line(line);
    else this.#transmit({ type: "client", name: "Runo web client", height: 0 });
    this.#events.welcomed({ resumed, lost });
  }

  #closed(code: number): void {
    this.#abandon();
    if (code === CLOSE.ended) return this.#become("ended");
    if (code === CLOSE.replaced) return this.#become("replaced");
    this.#become("reconnecting");
    const wait = Math.min(RETRY_MS.first * 2 ** this.#failures++, RETRY_MS.longest);
    // The spread keeps a whole game's players from coming back in the same instant.
    this.#retry = window.setTimeout(() => this.connect(), wait * (0.5 + Math.random() / 2));
  }

  #checkPulse(): void {
    if (!this.#socket) return;
    if (this.#silent) return this.#closed(GIVEN_UP);
    this.#silent = true;
    if (this.#status !== "online") return;
    this.#pinged ??= this.#unsure.length;
    this.#transmit({ type: "ping" });
  }

  #abandon(): void {
    const socket = this.#socket;
    clearTimeout(this.#retry);
    this.#retry = this.#socket = this.#pinged = undefined;
    this.#silent = false;
    if (!socket) return;
    socket.onopen = socket.onmessage = socket.onclose = null;
    socket.close(GIVEN_UP);
  }

  #become(status: Status): void {
    this.#events.status((this.#status = status));
  }

  #transmit(frame: ClientFrame): void {
    this.#socket?.send(JSON.stringify(frame));
  }
}
