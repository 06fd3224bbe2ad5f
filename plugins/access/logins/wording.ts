import type { Text } from "runo";

/** The standard words of an area's login form and refusals. `name` is what the area is called. */
export const wordingFor = (name: string) => ({
  loginTitle: (): Text => `Log in to the ${name}`,
  nameLabel: (): Text => "Name",
  passwordLabel: (): Text => "Password",
  optionalCodeLabel: (): Text => "Two-factor code, if you use one",
  logIn: (): Text => "Log in",
  notEncrypted: (): Text => "This page is not encrypted, so others may read your password.",
  nothingChanged: (): Text => "Nothing was changed",
  notLoggedIn: (): Text => "You are not logged in, or no longer.",
  staleForm: (): Text => "The form came from an earlier login, or from another site.",
  /** The link that leads from a refusal back to the area. */
  toArea: (): Text => `Go to the ${name}`,
});

/** The words of an area's login form and refusals. */
export type LoginWording = ReturnType<typeof wordingFor>;
