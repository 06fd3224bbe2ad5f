import { defineViews, markup, type Text } from "runo";

export const sessionViews = defineViews("sessions", {
  apology: (ref: string) =>
    markup`<error>Sorry, something went wrong. If you report it, quote ${ref}.</error>`,
  more: (shown: number, total: number) =>
    markup`<dim>[${shown} of ${total} lines. Enter for more, q to stop]</dim> `,
  /** What to type at `more` to stop. */
  stopKey: (): Text => "q",
  tooMuchInput: () => markup`<error>Too much input is waiting. The rest was dropped.</error>`,
  notSaved: () =>
    markup`<error>The game cannot save just now, so your last action is not confirmed. It keeps trying, and your commands wait until then.</error>`,
  savingSlowly: () =>
    markup`<error>The game is waiting for its database, so your last action is not confirmed yet. Please wait.</error>`,
  loginTooSlow: () => "You took too long to log in.",
  unavailable: () => "The game is not taking players just now.",
  shuttingDown: () => "The game is shutting down. See you soon.",
});
