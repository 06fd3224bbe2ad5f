import { randomUUID } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { codeOf, isRecord, parseYaml, readTextFile, RunoError, z, type Context } from "runo";
import type { KeyEdit, Purpose } from "runo/builder";
import { hasRole } from "runo/characters";
import { HelpFiles } from "runo/help";
import { EditorSite } from "../site.ts";
import type { HelpState } from "../wire.ts";
import { recorded } from "./saves.ts";

const NEW_FILE = /^[a-z0-9][a-z0-9-]{0,59}\.txt$/;
const HEAD = /^\s*---[^\S\n]*\n([^]*?\n)?---[^\S\n]*(?:\n|$)/;

const body = z.object({
  file: z.string().max(300),
  /** Without it, the topic is deleted. */
  text: z.string().max(100_000).optional(),
  expected: z.string().optional(),
});

const refuse = (code: string, cause: string) => new RunoError({ code, cause });
const textOf = (file: string) =>
  existsSync(file) ? readTextFile(file, { colourCodes: true }) : undefined;

/** The role that a topic is for. Only an admin is shown one whose head cannot be read. */
function roleOf(text: string): string | undefined {
  try {
    const { data } = parseYaml("the topic", HEAD.exec(text)?.[1] ?? "");
    return isRecord(data) && typeof data.role === "string" ? data.role : undefined;
  } catch (error) {
    if (!(error instanceof RunoError)) throw error;
    return "admin";
  }
}

/** A text with the byte-order mark and the line endings that its file had. */
function inStyleOf(before: Buffer | undefined, text: string): string {
  const old = before?.toString() ?? "";
  const mark = old.startsWith("\ufeff") ? "\ufeff" : "";
  return mark + (old.includes("\r\n") ? text.replace(/\r?\n/g, "\r\n") : text);
}

/** Replaces a file in one step, or with undefined removes it. */
function replace(file: string, content: string | Buffer | undefined): void {
  const scratch = join(dirname(file), `.${randomUUID()}.tmp`);
  try {
    if (content === undefined) return rmSync(file, { force: true });
    writeFileSync(scratch, content, { flush: true });
    renameSync(scratch, file);
  } catch (error) {
    rmSync(scratch, { force: true });
    throw refuse("FILE_UNWRITABLE", `the topic's file cannot be written (${codeOf(error)}).`);
  }
}

/** Adds the routes that read and change the topic files of `help`. */
export function addHelpRoutes(ctx: Context): void {
  const help = ctx.maybe(HelpFiles);
  if (!help) return;
  const site = ctx.create(EditorSite);
  const { folder } = help;

  /** A name from the browser is only ever compared with these, or with `NEW_FILE`. A topic for another role is left out. */
  const topicsFor = (account: { roles: readonly string[] }) =>
    folder === undefined
      ? []
      : readdirSync(folder, { recursive: true, encoding: "utf8" })
          .filter((file) => /(^|[\\/])[^.\\/][^\\/]*\.(txt|md)$/i.test(file))
          .sort()
          .map((file) => ({ file, text: textOf(join(folder, file)) ?? "" }))
          .filter(({ text }) => hasRole(account, roleOf(text)));

  site.get("help", (_, account): HelpState => ({
    isEditable: folder !== undefined,
    topics: topicsFor(account),
  }));

  function write(
    { author, undoes }: Purpose,
    { path: [file = ""], value, expected }: KeyEdit,
  ): KeyEdit {
    if (folder === undefined)
      throw refuse("FILE_UNWRITABLE", "the setting help.path names no folder of topics.");
    const known = topicsFor(author).find((topic) => topic.file === file);
    // An undo may bring back a topic of any name, and only what this has deleted is in the history.
    if (!known && !NEW_FILE.test(file) && undoes === undefined)
      throw refuse(
        "FILE_INVALID",
        "a new topic's name is made of small letters, digits and dashes.",
      );
    const path = join(folder, file);
    if (known?.text !== expected?.value || (!known && existsSync(path)))
      throw refuse("ZONE_CONFLICT", "someone else has changed this topic meanwhile.");
    const text = typeof value === "string" ? value : undefined;
    if (undoes !== undefined && !hasRole(author, roleOf(text ?? "")))
      throw refuse("ZONE_FORBIDDEN", "that topic is for a role that you do not have.");
    const before = known && readFileSync(path);
    replace(path, text === undefined ? undefined : inStyleOf(before, text));
    try {
      help?.reread();
    } catch (error) {
      replace(path, before);
      throw error;
    }
    return { path: [file], value: known?.text, expected: { value: textOf(path) } };
  }

  const save = recorded(
    ctx,
    "help",
    () => help.reread(),
    (purpose, edits) => edits.map((edit) => write(purpose, edit)),
  );
  site.post("help", body, ({ file, text, expected }, author) =>
    save({ author, summary: `${text === undefined ? "Deleted" : "Saved"} the topic ${file}` }, [
      { path: [file], value: text, expected: { value: expected } },
    ]),
  );
}
