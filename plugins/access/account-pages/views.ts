import { defineViews, describeTime, type Text } from "runo";

export const accountPageViews = defineViews("account-pages", {
  menuLink: (): Text => "Account",
  backToAccount: (): Text => "Back to your account",
  toArea: (): Text => "Go to your account",

  loginTitle: (): Text => "Log in to your account",
  nameLabel: (): Text => "Name",
  passwordLabel: (): Text => "Password",
  optionalCodeLabel: (): Text => "Two-factor code, if you use one",
  logIn: (): Text => "Log in",
  logOut: (): Text => "Log out",
  notEncrypted: (): Text => "This page is not encrypted, so others may read your password.",
  nothingChanged: (): Text => "Nothing was changed",
  notLoggedIn: (): Text => "You are not logged in, or no longer.",
  staleForm: (): Text => "The form came from an earlier login, or from another site.",
  forgotLink: (): Text => "Forgotten your password?",

  currentPasswordLabel: (): Text => "Current password",
  newPasswordLabel: (): Text => "New password",
  repeatPasswordLabel: (): Text => "Repeat the new password",
  codeLabel: (): Text => "Two-factor code",
  mismatch: (): Text => "The two passwords do not match.",

  register: (): Text => "Make an account",
  nextStep: (): Text => "Next",
  characterNameLabel: (): Text => "Your character's name",

  overviewTitle: (): Text => "Your account",
  charactersHeading: (): Text => "Characters",
  presence: (isOnline: boolean): Text => (isOnline ? "Online" : "Offline"),
  mailLink: (unread: number): Text => (unread > 0 ? `Mail (${unread} unread)` : "Mail"),
  loggingInHeading: (): Text => "Logging in",
  twoFactorLink: (isOn: boolean): Text => `Two-factor login is ${isOn ? "on" : "off"}`,
  emailLink: (address: string | undefined, isOn: boolean): Text =>
    `Email: ${address ?? (isOn ? "no address" : "off in this game")}`,
  dataHeading: (): Text => "Your data",

  passwordTitle: (): Text => "Change your password",
  passwordWarning: (): Text =>
    "This signs you out of the game, and out of other browsers, and unlinks your keys.",
  changePassword: (): Text => "Change the password",
  passwordChanged: (): Text => "Your password is changed",

  twoFactorTitle: (): Text => "Two-factor login",
  twoFactorIsOn: (): Text => "It is on: logging in needs a code from your authenticator app.",
  scanCode: (): Text => "Scan this with an authenticator app, and give the code that it shows.",
  qrDescription: (): Text => "A QR code of the key below",
  openInApp: (): Text => "Open it in an app",
  typeKey: (): Text => "Or type this key:",
  switchTwoFactor: (on: boolean): Text => `Switch it ${on ? "on" : "off"}`,
  twoFactorSwitched: (on: boolean): Text => `Two-factor login is ${on ? "on" : "off"}`,
  recoveryCodes: (): Text =>
    "Keep these recovery codes safe. Each works once in place of the app, and they are not shown again.",

  emailTitle: (): Text => "Email",
  emailOff: (): Text => "This game has no mail server set, so email is off.",
  yourAddress: (address: string | undefined): Text =>
    address
      ? `Your address is ${address}.`
      : "With a verified address, you can reset a forgotten password.",
  pendingAddress: (address: string): Text => `${address} is waiting for you to follow its link.`,
  addressLabel: (): Text => "Address, or nothing to remove it",
  saveAddress: (): Text => "Save the address",
  removeAddress: (address: string): Text => `Remove ${address}`,
  linkSent: (): Text => "A link is on its way to that address.",
  addressRemoved: (): Text => "Your address is removed.",
  notesHeading: (): Text => "Notes of new game mail",
  switchNotes: (on: boolean): Text =>
    on ? "Email me about new mail" : "Stop emailing me about mail",
  notesSwitched: (on: boolean): Text => `Notes of new mail are ${on ? "on" : "off"}.`,
  confirmTitle: (): Text => "Confirm your address",
  confirm: (): Text => "Confirm",
  confirmed: (): Text => "Your address is confirmed",
  deadLinkTitle: (): Text => "This link no longer works",
  deadLink: (): Text => "It has been used, or has expired. Ask for another.",

  forgotTitle: (): Text => "Forgotten password",
  forgotAddressLabel: (): Text => "Your email address",
  sendLink: (): Text => "Send me a link",
  askStaff: (): Text => "Ask the game's staff to reset your password.",
  resetAskedTitle: (): Text => "Look in your inbox",
  resetAsked: (): Text => "If an account has verified that address, a link is on its way.",
  resetTitle: (name: string): Text => `Choose a new password for ${name}`,
  setPassword: (): Text => "Set the password",

  mailTitle: (): Text => "Mail",
  noLetters: (): Text => "There are no letters.",
  unread: (): Text => "New",
  subject: (subject: string): Text => subject || "(no subject)",
  origin: (from: string, sentAt: number): Text => `From ${from}, ${describeTime(sentAt)}`,
  letterTitle: (): Text => "A letter",
  noSuchLetter: (): Text => "There is no such letter.",
  reply: (): Text => "Reply",
  replySubject: (subject: string): Text => subject.replace(/^(Re: )?(?=.)/, "Re: "),
  allLetters: (): Text => "All letters",
  deleteLetter: (): Text => "Delete the letter",
  letterDeleted: (): Text => "The letter is deleted.",
  writeAs: (name: string): Text => `Write as ${name}`,
  writeTitle: (): Text => "Write a letter",
  toLabel: (): Text => "To",
  subjectLabel: (): Text => "Subject",
  letterLabel: (): Text => "Letter",
  sendAs: (name: string): Text => `Send as ${name}`,
  letterSent: (): Text => "Your letter is sent.",
  muted: (): Text => "You cannot send mail while you are muted.",

  exportTitle: (): Text => "Export your data",
  exportIntro: (): Text =>
    "You get one JSON file with your account, your characters, their mail and what they have posted.",
  download: (): Text => "Download",
  deleteTitle: (): Text => "Delete your account",
  deleteWarning: (characters: readonly string[]): Text =>
    `This deletes ${characters.join(", ")} for good, with all belongings and mail.`,
  typeToConfirm: (name: string): Text => `Type ${name} to confirm`,
  deleteAccount: (): Text => "Delete my account for good",
  deletedTitle: (): Text => "Your account is deleted",
  farewell: (): Text => "Thank you for playing.",
});

export type Wording = typeof accountPageViews.standard;
