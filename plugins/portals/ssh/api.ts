export { sshViews } from "./views.ts";

declare module "runo/sessions" {
  interface Client {
    /** The fingerprint of an SSH key, as `SHA256:…`. The client has proved that it holds the key. */
    publicKey?: string | undefined;
  }
}

/**
 * The value of `Portal.Login`, the out-of-band message in which the portal asks the game about a
 * login. `name` asks whether the name needs a secret, and `offer` whether a key would do. `key` logs
 * in with the session's `client.publicKey`. `enter` says that the player's terminal is open.
 */
export type LoginRequest =
  | { step: "name" | "key"; name: string }
  | { step: "offer"; name: string; fingerprint: string }
  | { step: "password"; name: string; password: string }
  | { step: "enter" };

/** The value of `Portal.Login.Result`, which answers every step but `enter`. */
export interface LoginResult {
  accepted: boolean;
}
