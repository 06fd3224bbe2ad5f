import { RunoError } from "runo";
import type { Report } from "./report.ts";
import type { SourceFile } from "./source.ts";

/** A file of an engine that Runo does not read. */
export interface Foreign {
  file: string;
  engine: string;
}

/** How the files of such engines begin. */
const SIGNATURES = {
  AFKMud: /^\s*#AFKAREA\b/,
  "Dawn of Time": /^\s*#DAWNAREADATA\b/,
  "ACK!MUD": /^\s*#AREA\s+[^~]{0,200}~\s+(?:Q \d+\s+)?K [^~\n]*~\s+L /,
  "DikuMUD II or III": /^%zone\s/m,
  CoffeeMud: /^\s*(?:<\?xml[^>]*>\s*)?<AREAS?><(?:AREA|ACLAS)>/i,
  LambdaMOO: /^\*\* LambdaMOO Database/,
  "a MUSH": /^\+[TVX]-?\d+\n[+~]/,
  "an LPMud": /^inherit\s+(?:"[\w/.]+"|[A-Z_]+);/m,
};
const HEAD = 4000;
const MOST_SHOWN = 10;

export function foreignEngineOf({ text }: SourceFile): string | undefined {
  const head = text.slice(0, HEAD);
  return Object.entries(SIGNATURES).find(([, signature]) => signature.test(head))?.[0];
}

/** Says that a source gave no rooms, and what it was taken for. */
export function noRooms(
  path: string,
  { notes }: Report,
  found: { readAs: string | undefined; foreign: Foreign | undefined; isEmpty: boolean },
): RunoError {
  const { readAs, foreign, isEmpty } = found;
  const damage = isEmpty && !foreign ? notes.filter(({ kind }) => kind === "damaged") : [];
  const cause = foreign
    ? `no rooms came over: ${foreign.file} is in the format of ${foreign.engine}.`
    : readAs
      ? `no rooms came over from ${path}, which was read as ${readAs}.`
      : `${path} holds nothing that can be imported.`;
  const remedy =
    "Runo reads the areas of DikuMUD, Merc, ROM, Envy, SMAUG, CircleMUD, tbaMUD and Ranvier.";
  return new RunoError([
    ...damage
      .slice(0, MOST_SHOWN)
      .map(({ file, line, text }) => ({ code: "FILE_INVALID", file, line, cause: text })),
    { code: "IMPORT_EMPTY", cause, remedy },
  ]);
}
