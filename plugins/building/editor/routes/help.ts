import { randomUUID } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { codeOf, readTextFile, RunoError, z, type Context } from "runo";
import { StaffActed } from "runo/accounts";
import { hasRole } from "runo/characters";
import { HelpFiles } from "runo/help";
import { EditorSite } from "../site.ts";
import type { HelpState } from "../wire.ts";

const NEW_FILE = /^[a-z0-9][a-z0-9-]{0,59}\.txt$/;
const ROLE = /^\s*---[^]*?^\s*["']?role["']?\s*:\s*["']?([\w-]+)[^]*?^---/m;

const body = z.object({
  file: z.string().max(300),
  /** Without it, the topic is deleted. */
  text: z.string().max(100_000).optional(),
  expected: z.string().optional(),
});

const refuse = (code: string, cause: string) => new RunoError({ code, cause });
const textOf = (file: string) =>
  existsSync(file) ? readTextFile(file, { colourCodes: true }) : undefined;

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
          .filter(({ text }) => hasRole(account, ROLE.exec(text)?.[1]));

  site.get("help", (_, account): HelpState => ({
    isEditable: folder !== undefined,
    topics: topicsFor(account),
  }));

  site.post("help", body, ({ file, text, expected }, account) => {
    if (folder === undefined)
      throw refuse("FILE_UNWRITABLE", "the setting help.path names no folder of topics.");
    const known = topicsFor(account).find((topic) => topic.file === file);
    if (!known && !NEW_FILE.test(file))
      throw refuse(
        "FILE_INVALID",
        "a new topic's name is made of small letters, digits and dashes.",
      );
    const path = join(folder, file);
    if (known?.text !== expected || (!known && existsSync(path)))
      throw refuse("ZONE_CONFLICT", "someone else has changed this topic meanwhile.");
    const before = known && readFileSync(path);
    replace(path, text);
    try {
      help.reread();
    } catch (error) {
      replace(path, before);
      throw error;
    }
    ctx.emit(StaffActed, {
      by: account.name,
      action: "edit",
      target: `help ${file}`,
      detail: text === undefined ? "Deleted" : "Saved",
    });
  });
}
