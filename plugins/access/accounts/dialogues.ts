import { defineController, type Conn, type ControllerName } from "runo/sessions";
import type { Answers } from "./store.ts";
import type { LinkedKey } from "./types.ts";

/** A character that is being made: for the account `owner`, or as the first of a new one. */
export interface Draft {
  name: string;
  answers: Answers;
  owner?: string;
}

/** Someone who has proved that the account was theirs when it had this stamp. */
export interface Proof {
  name: string;
  stamp: number;
}

/** What a player in the game must give the password again for. */
export type Errand = "password" | "enrol" | "withdraw" | "recovery" | "delete" | "link";

/** A dialogue ends at this many, or a script pasted after a mistyped password would be a guess a line. */
export const MOST_FAILURES = 5;

export const AskName = defineController<{ greet: boolean }>("accounts/name");
export const AskPassword = defineController<{ name: string }>("accounts/password");
export const AskCode = defineController<Proof & { gmcp: boolean }>("accounts/code");
export const AwaitTerminal = defineController("accounts/await-terminal");
export const ConfirmName = defineController<Draft>("accounts/confirm-name");
export const AskSteps = defineController<Draft & { step?: string }>("accounts/steps");
export const ChoosePassword = defineController<{ for: Draft | Proof; seal?: string | undefined }>(
  "accounts/choose-password",
);
export interface Reconfirming {
  name: string;
  errand: Errand;
  failures: number;
  halfway?: Proof;
  /** For the errand `link`. */
  key?: Omit<LinkedKey, "linkedAt">;
}
export const Reconfirm = defineController<Reconfirming>("accounts/reconfirm");
export const Enrol = defineController<Proof & { key: string }>("accounts/enrol");

/** Goes on to a dialogue's next part. In the game, a dialogue lies over the player's commands. */
export function proceed<Flash>(
  conn: Conn,
  controller: ControllerName<Flash>,
  flash: NoInfer<Flash>,
): void {
  if (conn.session.character === undefined) return conn.switch(controller, flash);
  conn.pop();
  conn.push(controller, flash);
}

/** Leaves a dialogue for where it began. */
export function leave(conn: Conn): void {
  if (conn.session.character === undefined) conn.switch(AskName, { greet: false });
  else conn.pop();
}
