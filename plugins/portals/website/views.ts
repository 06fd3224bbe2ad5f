import { defineViews, type Text } from "runo";

export const websiteViews = defineViews("website", {
  /** The pages' language, as a tag such as `sv` or `pt-BR`. Screen readers choose their voice by it. */
  language: (): Text => "en",
  /** What screen readers call the menu. */
  menu: (): Text => "Site",
  playLink: (): Text => "Play",

  aboutLink: (): Text => "About",
  aboutTitle: (game: string): Text => `About ${game}`,
  waysToConnect: (): Text => "Ways to connect",
  playInBrowser: (): Text => "Play in your browser",
  bySsh: (): Text => "SSH",
  sshCommand: (host: string, port: number): Text => `ssh -p ${port} NAME@${host}`,
  byTelnet: (isSecure: boolean): Text =>
    isSecure ? "A MUD client, with TLS" : "A MUD client, or telnet",

  whoLink: (): Text => "Who",
  whoTitle: (): Text => "Who is online",
  nobodyOnline: (): Text => "Nobody is online.",
  beTheFirst: (): Text => "Be the first.",
  online: (count: number): Text =>
    count === 1 ? "One player is online." : `${count} players are online.`,

  helpLink: (): Text => "Help",
  helpTitle: (topic?: string): Text => (topic === undefined ? "Help" : `Help: ${topic}`),
  noSuchHelp: (): Text => "There is no such help",
  searchLabel: (): Text => "Search the help",
  searchButton: (): Text => "Search",
  nothingFound: (words: string): Text => `No help mentions “${words}”.`,
  allHelp: (): Text => "See all the help.",
});

export type Wording = typeof websiteViews.standard;
