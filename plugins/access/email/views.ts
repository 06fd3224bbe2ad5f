import { defineViews, describeDuration, type Text } from "runo";

interface Addressee {
  game: string;
  name: string;
}

export const emailViews = defineViews("email", {
  off: (): Text => "This game has no mail server set, so email is off.",
  status: (address: string | undefined, page: string): Text =>
    `${address ? `Your email address is ${address}.` : "You have no verified email address."} Change it at ${page}`,
  badAddress: (): Text => "That is not an email address.",
  tooMany: (): Text => "Too many emails have been asked for. Try again in an hour.",
  verifySubject: ({ game }: Addressee): Text => `Confirm your address for ${game}`,
  verifyBody: ({ game, name }: Addressee, link: string, ms: number): Text =>
    `Follow this link to make this the address of ${name} in ${game}:\n\n${link}\n\nIt works once, for ${describeDuration(ms)}. If you did not ask for it, do nothing.`,
  resetSubject: ({ game }: Addressee): Text => `Reset your password for ${game}`,
  resetBody: ({ game, name }: Addressee, link: string, ms: number): Text =>
    `Follow this link to choose a new password for ${name} in ${game}:\n\n${link}\n\nIt works once, for ${describeDuration(ms)}. If you did not ask for it, do nothing.`,
  changedSubject: ({ game }: Addressee): Text => `Your address for ${game} has changed`,
  changedBody: ({ game, name }: Addressee): Text =>
    `This is no longer the address of ${name} in ${game}. If you did not change it, tell the game's staff.`,
  noteSubject: ({ game }: Addressee): Text => `You have mail in ${game}`,
  noteBody: ({ game, name }: Addressee, page: string): Text =>
    `A letter has come for ${name} in ${game}. Read it, or stop these notes, at\n\n${page}`,
});
