import { createHash } from "node:crypto";
import { isRecord, oneLine } from "runo";
import type { Delivery, Portal } from "runo/sessions";
import type { AuthContext, PublicKeyAuthContext } from "ssh2";
import type { LoginRequest } from "./api.ts";
import type { Connection } from "./connection.ts";
import type { Library } from "./library.ts";

/** An agent offers each of its keys in turn, so this is well above the tries at a password. */
const MOST_ATTEMPTS = 30;

const fingerprintOf = ({ key }: PublicKeyAuthContext) =>
  `SHA256:${createHash("sha256").update(key.data).digest("base64").replace(/=+$/, "")}`;

const refuse = (attempt: AuthContext) => attempt.reject(["publickey", "password"]);

/**
 * Puts SSH's attempts to authenticate to the game, through the connection's session. The game holds
 * the accounts and may be in another process. Passing here gains only a terminal on that session.
 */
export class Login {
  constructor(
    private readonly library: () => Library,
    private readonly portal: Portal,
    private readonly hangUp: (connection: Connection) => void,
  ) {}

  attempt(connection: Connection, attempt: AuthContext): void {
    if (++connection.attempts > MOST_ATTEMPTS) return this.hangUp(connection);
    connection.attempt = attempt;
    if (connection.login !== "unopened") return this.#proceed(connection);
    connection.login = "unknown";
    const client = { ...connection.peer, name: "SSH", takesData: true, takesLinks: false };
    this.portal.open(connection.id, client);
  }

  /** Reads the game's answers in a delivery that comes before the terminal is open. */
  hear(connection: Connection, { outputs, prompt, close }: Delivery): void {
    const find = (name: string) => outputs.find(({ data }) => data?.name === name)?.data;
    const result = find("Portal.Login.Result")?.value;
    const { attempt } = connection;
    if (close !== undefined) connection.farewell = close;
    else if (find("Char.Login.Default")) connection.login = "answered";
    else if (connection.login === "unknown" && prompt) connection.login = "typed";
    else {
      if (!attempt || !isRecord(result)) return;
      connection.attempt = undefined;
      return result.accepted === true ? attempt.accept() : refuse(attempt);
    }
    this.#proceed(connection);
  }

  /** Lets the player into the game, now that there is a terminal to show it on. */
  enter(connection: Connection): void {
    if (connection.login === "answered") this.#ask(connection, { step: "enter" });
  }

  #proceed(connection: Connection): void {
    const { attempt, farewell, login } = connection;
    if (!attempt) return;
    if (farewell !== undefined) return this.#turnAway(connection, attempt, farewell);
    if (login === "unknown") return;
    const request = login === "answered" && this.#requestFor(connection, attempt);
    if (request) return this.#ask(connection, request);
    connection.attempt = undefined;
    // A game with a login of its own asks its questions in the terminal.
    if (login === "typed") attempt.accept();
    else refuse(attempt);
  }

  #requestFor({ id }: Connection, attempt: AuthContext): LoginRequest | undefined {
    const name = oneLine(attempt.username);
    if (attempt.method === "none") return { step: "name", name };
    // In a request to change the password, it is not a string.
    if (attempt.method === "password" && typeof attempt.password === "string")
      return { step: "password", name, password: attempt.password };
    if (attempt.method !== "publickey") return undefined;
    const fingerprint = fingerprintOf(attempt);
    if (!attempt.signature) return { step: "offer", name, fingerprint };
    if (!this.#isSigned(attempt)) return undefined;
    this.portal.update(id, { publicKey: fingerprint });
    return { step: "key", name };
  }

  #isSigned({ key, blob, signature, hashAlgo }: PublicKeyAuthContext): boolean {
    const parsed = this.library().utils.parseKey(key.data);
    if (!("verify" in parsed) || !blob || !signature) return false;
    // It returns an error, which is truthy, for a signature that it cannot read.
    const verdict: unknown = parsed.verify(blob, signature, hashAlgo);
    return verdict === true;
  }

  #ask({ id }: Connection, value: LoginRequest): void {
    this.portal.data(id, { name: "Portal.Login", value });
  }

  /** A dialogue with no questions is the one way to show words to a client that is being refused. */
  #turnAway(connection: Connection, attempt: AuthContext, reason: string): void {
    connection.attempt = undefined;
    if (attempt.method !== "keyboard-interactive") return attempt.reject(["keyboard-interactive"]);
    attempt.prompt([], "", oneLine(reason), () => attempt.reject([]));
    connection.attempts = MOST_ATTEMPTS;
  }
}
