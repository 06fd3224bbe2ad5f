import {
  defineViews,
  describeProblem,
  describeTime,
  displayWidth,
  join,
  lines,
  markup,
  span,
  table,
  type Problem,
  type Text,
} from "runo";
import { NAME_LENGTH, type NameFlaw } from "./names.ts";
import type { Weakness } from "./strength.ts";
import type { Account, AuditEntry, Sanction } from "./types.ts";

const error = (text: Text) => span("error", text);
const success = (text: Text) => span("success", text);
const notice = (text: Text) => span("notice", text);
const command = (line: string) => span("command", line, { command: line });

const until = (sanction: Sanction) =>
  sanction.until === undefined ? "" : ` until ${describeTime(sanction.until)}`;
const because = (reason: string) => (reason ? ` Reason: ${reason}` : "");
const rolesOf = (roles: readonly string[]) => ["player", ...roles].join(", ");
/** Staff may have named any of the account's characters, and what they did holds for all. */
const holderOf = ({ name, characters }: Account) => {
  const others = characters.filter((each) => each !== name);
  return others.length > 0 ? `${name} (also ${others.join(", ")})` : name;
};
const sanctionOf = (sanction: Sanction) =>
  `by ${sanction.by}${until(sanction)}.${because(sanction.reason)}`;

/** The game's name in a frame. A screen reader gets only the name, and the browser, which has a title page, none of it. */
function banner(game: string): Text {
  const rule = `+${"-".repeat(displayWidth(game) + 6)}+`;
  const frame = lines(rule, ["|   ", span("room", game), "   |"], rule);
  return span("banner", [span("art", frame, { title: game }), "\n"]);
}

export const accountViews = defineViews("accounts", {
  greeting: (game: string): Text => [
    banner(game),
    "Welcome. Give your character's name, or a new name to make one.",
  ],
  askName: () => "Name: ",
  askCreate: (name: string) => `Create ${name}? (y/n) `,
  askNewPassword: () => "Choose a password: ",
  askRepeat: () => "Repeat the password: ",
  askPassword: () => "Password: ",
  askCurrentPassword: () => "Current password: ",
  askCode: () => "Code: ",
  yesOrNo: () => "Please answer y or n.",
  keyLinked: (fingerprint: string) =>
    success(`Linked. ${fingerprint} now logs in to your account.`),
  tooManyKeys: (most: number) => error(`An account may have ${most} keys. Remove one first.`),
  cancelled: () => "Cancelled.",
  goodbye: () => "Goodbye.",

  badName: (flaw: NameFlaw) =>
    error(
      {
        length: `A name has ${NAME_LENGTH.least} to ${NAME_LENGTH.most} letters.`,
        letters: "A name is one word of letters, with no digits, spaces or signs.",
        scripts: "A name keeps to the letters of one alphabet in everyday use.",
      }[flaw],
    ),
  reservedName: (name: string) => error(`The name ${name} is reserved. Please pick another.`),
  nameTaken: (name: string) => error(`The name ${name} is taken. Please pick another.`),
  lookAlike: (name: string) => error(`${name} looks too like another name. Please pick another.`),
  registrationClosed: () => error("Nobody has that name, and the game takes no new accounts."),
  weakPassword: (weakness: Weakness, shortest: number) =>
    lines(
      error(
        {
          short: `That password is too short: it needs at least ${shortest} characters.`,
          long: "That password is too long: it may have at most 1,024 characters.",
          common: "That password is too common, or too close to a common one.",
          repetitive: "That password is too repetitive.",
          sequential: "That password is mostly a sequence, such as abcd, 4321 or a row of keys.",
          name: "That password is too close to your name or the game's.",
          date: "That password is mostly a date, which is easy to guess.",
        }[weakness],
      ),
      weakness !== "long" && span("hint", "A few unrelated words make a good one."),
    ),
  passwordsDiffer: () => error("The two passwords do not match."),
  passwordChanged: () => success("Your password is changed."),
  replaceTemporary: () => notice("That password was temporary. Please choose your own."),
  replaceInGame: () => "That password is temporary. Log in to the game and choose your own first.",

  wrong: (secret: "password" | "code" | "any") =>
    error(
      {
        password: "Wrong password. An empty line goes back.",
        code: "Wrong code, or one that was used before. An empty line goes back.",
        any: "Wrong name, password or code.",
      }[secret],
    ),
  tooManyFailures: () => "Too many failed attempts.",
  busy: () => error("Too many people are logging in just now. Please try again in a moment."),
  accountChanged: () => "The account has just been changed. Please log in again.",
  codeNeeded: () => "Give the code from your authenticator app, or a recovery code.",
  recoveryCodeUsed: (left: number) =>
    notice(markup`Recovery codes left: ${left}. "${command("twofactor codes")}" makes new ones.`),

  noAccount: () => error("This character has no account."),
  account: (account: Account) =>
    table([
      ["Characters", account.characters.join(", ")],
      ["Roles", rolesOf(account.roles)],
      ["Two-factor", account.twoFactor ? "on" : "off"],
      ["Created", describeTime(account.createdAt)],
      ...(account.lastLogin
        ? [
            [
              "Last login",
              `${describeTime(account.lastLogin.at)} from ${account.lastLogin.address}`,
            ],
          ]
        : []),
      ...(account.mute ? [["Muted", sanctionOf(account.mute)]] : []),
      ...(account.ban ? [["Banned", sanctionOf(account.ban)]] : []),
    ]),
  characters: (names: readonly string[], playing: string) =>
    lines(
      [
        "Your characters: ",
        join(
          names.map((name) =>
            name === playing
              ? [span("player", name), " (playing)"]
              : span("player", name, { command: `character switch ${name}` }),
          ),
          ", ",
        ),
      ],
      span("hint", '"character create <name>" makes another; "character switch <name>" plays it.'),
    ),
  characterMade: (name: string) =>
    success(markup`${name} is ready. Type "${command(`character switch ${name}`)}" to play.`),
  tooManyCharacters: (most: number) => error(`An account may have at most ${most} characters.`),
  notYourCharacter: (name: string) => error(`You have no character named ${name}.`),
  howToDelete: (name: string) =>
    `You can delete only the character that you are playing. To do so, type "character delete ${name}".`,
  deletionWarning: (name: string, isLast: boolean) =>
    error(
      `This deletes ${name} for good, with all that they carry${isLast ? ", and your account too" : ""}. Give your password to go on, or press Enter to keep them.`,
    ),
  noDeletion: () => error("This game does not let players delete their characters. Ask its staff."),
  noDeletionWhileMuted: () => error("You cannot delete a character while you are muted."),
  alreadyPlaying: (name: string) => `You are playing ${name} already.`,

  twoFactorOn: (left: number) =>
    lines(
      `Two-factor login is on. Recovery codes left: ${left}.`,
      span("hint", '"twofactor codes" makes new ones; "twofactor off" switches it off.'),
    ),
  twoFactorOff: () => markup`Two-factor login is off. "${command("twofactor on")}" sets it up.`,
  enrol: (key: string, uri: string, secure: boolean) =>
    lines(
      ["Add this key to your authenticator app: ", span("strong", key)],
      span("pre", uri),
      !secure && notice("This connection is not encrypted, so others on the way can read the key."),
      "Then give the code that the app shows. An empty line cancels.",
    ),
  recoveryCodes: (codes: readonly string[]) =>
    lines(
      success("Two-factor login is on."),
      "Each of these recovery codes works once in place of the app. Keep them safe: they are not shown again.",
      span("pre", lines(...codes.map((code) => `  ${code}`))),
    ),

  rolesChanged: (roles: readonly string[]) => notice(`Your roles are now: ${rolesOf(roles)}.`),
  banned: (ban: Sanction) => `This account is banned${until(ban)}.${because(ban.reason)}`,
  muted: (mute: Sanction) => error(`You are muted${until(mute)}.${because(mute.reason)}`),
  unmuted: () => notice("You are no longer muted."),
  kicked: (reason: string) => `An admin has disconnected you.${because(reason)}`,
  passwordWasReset: () => "An admin has reset your password.",

  pageAddress: (href: string) => ["Get a one-time password at ", span("command", href, { href })],
  pageTitle: (game: string) => `One-time password for ${game}`,
  pageIntro: () =>
    "Plain telnet is not encrypted. Get a password here that works once, and keep your real one off the wire.",
  pageNotSecure: () => "This page is not encrypted either. Use its https address if it has one.",
  pageLabel: (field: "name" | "password" | "code" | "submit") =>
    ({
      name: "Character name",
      password: "Password",
      code: "Two-factor code, if you use one",
      submit: "Get a one-time password",
    })[field],
  /** `lasts` is in English words, and is followed by the same in milliseconds. */
  pageIssued: (...[lasts]: [lasts: string, ms?: number]) =>
    `Type this at the game's password prompt within ${lasts}. It works once, and needs no code.`,

  staffFailed: (problem: Problem) => error(describeProblem(problem)),
  notAPlayer: (name: string) => error(`No player is called ${name}.`),
  staffRoles: (account: Account) =>
    `The roles of ${holderOf(account)} are now: ${rolesOf(account.roles)}.`,
  staffKicked: (name: string) => `${name} is disconnected.`,
  staffSanction: (kind: "ban" | "mute", account: Account) =>
    `${holderOf(account)} is ${account[kind] ? "" : "no longer "}${kind === "ban" ? "banned" : "muted"}${account[kind] ? until(account[kind]) : ""}.`,
  staffPassword: (name: string, password: string) =>
    lines(
      `The temporary password of ${name} is ${password}`,
      "It must be replaced at the next login.",
    ),
  staffTwoFactor: (account: Account) => `Two-factor login is off for ${holderOf(account)}.`,
  staffAccounts: (accounts: readonly Account[], more: boolean) =>
    accounts.length === 0
      ? "No account matches."
      : lines(
          table(
            accounts.map(({ characters, roles, lastLogin, ban, mute }) => [
              characters.join(", "),
              rolesOf(roles),
              lastLogin ? describeTime(lastLogin.at) : "never",
              [ban && "banned", mute && "muted"].filter(Boolean).join(", "),
            ]),
            ["Characters", "Roles", "Last login", "Standing"],
          ),
          more && "There are more. Give part of a name to narrow the list.",
        ),
  staffAudit: (entries: readonly AuditEntry[], more: boolean) =>
    entries.length === 0
      ? "The audit trail has no such entries."
      : lines(
          table(
            entries.map(({ at, by, action, target, detail }) => [
              describeTime(at),
              by,
              action,
              target,
              detail,
            ]),
            ["When", "Who", "Did", "To", "Detail"],
          ),
          more && "Older entries are left out.",
        ),
});
