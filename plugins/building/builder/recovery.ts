import { createHash, randomUUID } from "node:crypto";
import {
  existsSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { writeFile } from "node:fs/promises";
import { dirname, join, relative } from "node:path";
import { readDataFile, z, type Context } from "runo";
import { World } from "runo/world";

/*
 * Files can be replaced only one at a time, and half of a renaming is a world that will not start.
 * So a save of several files first leaves a list of them, from which the next start can finish it.
 */

/** A zone file, and the name of the file beside it that is to take its place while it still has `digest`. */
const replacement = z.object({
  file: z.string(),
  staged: z.string().regex(/^\.[\w-]+\.tmp$/),
  digest: z.string(),
});
export type Replacement = z.output<typeof replacement>;

export const digestOf = (content: string | Buffer): string =>
  createHash("sha256").update(content).digest("base64url");

/** Runs `replaceAll`, which must not wait for anything, so that a crash cannot leave it half done. */
export async function crashProof(
  folder: string,
  replacements: readonly Replacement[],
  replaceAll: () => void,
): Promise<void> {
  const list = join(folder, `.${randomUUID()}.saving`);
  const entries = replacements.map((each) => ({ ...each, file: relative(folder, each.file) }));
  try {
    await writeFile(`${list}.tmp`, JSON.stringify(entries), { flush: true });
    renameSync(`${list}.tmp`, list);
    replaceAll();
  } finally {
    for (const file of [list, `${list}.tmp`]) rmSync(file, { force: true });
  }
}

/** Finishes the saves that a crash cut short, before the world's references are checked. */
export function finishInterruptedSaves(ctx: Context): void {
  const world = ctx.use(World);
  const { path: folder } = world;
  if (folder === undefined || !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return;
  for (const name of readdirSync(folder).filter((each) => /^\..+\.saving$/.test(each))) {
    const files = readDataFile(join(folder, name), z.array(replacement)).flatMap((each) => {
      const file = join(folder, each.file);
      if (!existsSync(file)) return [];
      const target = realpathSync(file);
      const staged = join(dirname(target), each.staged);
      if (existsSync(staged) && digestOf(readFileSync(target)) === each.digest)
        renameSync(staged, target);
      rmSync(staged, { force: true });
      return file;
    });
    rmSync(join(folder, name));
    ctx.log.warn(`finished a builder's save of ${files.length} files, which a crash had cut short`);
    world.refresh(...files);
  }
}
