import { readdirSync } from "node:fs";
import { basename, extname, join } from "node:path";
import {
  describeFlaw,
  messageOf,
  parseMarkup,
  parseYaml,
  readTextFile,
  RunoError,
  shortPath,
  validate,
  z,
  type Problem,
} from "runo";
import { withColourCodes } from "./colour-codes.ts";
import type { Topic } from "./types.ts";

const FRONT_MATTER = /^---[^\S\n]*\n([^]*?\n)?---[^\S\n]*(?:\n|$)/;
const frontMatter = z.object({
  name: z.string().min(1).optional(),
  keywords: z.array(z.string()).optional(),
  role: z.string().optional(),
});

/** Reads every `.txt` and `.md` file under a folder as a topic named after the file. */
export function readTopics(folder: string): Topic[] {
  let names: string[];
  try {
    names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  } catch {
    throw new RunoError({
      code: "FILE_UNREADABLE",
      setting: ["path"],
      cause: `there is no folder ${shortPath(folder)}.`,
      remedy: "The path is relative to this file.",
    });
  }
  const topics: Topic[] = [];
  const problems: Problem[] = [];
  for (const name of names
    .filter((each) => /\.(txt|md)$/i.test(each) && !basename(each).startsWith("."))
    .sort()) {
    try {
      topics.push(readTopic(join(folder, name)));
    } catch (error) {
      if (!(error instanceof RunoError)) throw error;
      problems.push(...error.problems);
    }
  }
  if (problems.length > 0) throw new RunoError(problems);
  return topics;
}

function readTopic(file: string): Topic {
  const text = readTextFile(file, { colourCodes: true }).replace(/^\s+(?=---)/, (blank) =>
    blank.includes("\n") ? "" : blank,
  );
  const [head = "", yaml = ""] = FRONT_MATTER.exec(text) ?? [];
  // The line feed stands in for the opening dashes, so that lines keep their numbers.
  const { data, lineOf, spellingOf } = parseYaml(file, `\n${yaml}`);
  const result = validate(frontMatter, data ?? {}, spellingOf);
  if (result.flaws) {
    throw new RunoError(
      result.flaws.map((flaw) => ({
        code: "FILE_INVALID",
        file,
        line: lineOf(flaw.path),
        cause: describeFlaw(flaw, "the topic"),
        remedy: flaw.remedy,
      })),
    );
  }
  const { name = basename(file, extname(file)).normalize(), keywords, role } = result.value;
  try {
    const body = parseMarkup(
      text
        .slice(head.length)
        .replace(/[ \t]+$/gm, "")
        .replace(/^\n+/, "")
        .trimEnd(),
    );
    return {
      name: name.toLowerCase(),
      keywords: keywords?.map((word) => word.toLowerCase()),
      role,
      body: withColourCodes(body),
    };
  } catch (error) {
    const cause = messageOf(error);
    const [closer = ""] = /^<\/\S+>/.exec(cause) ?? [];
    throw new RunoError({
      code: "FILE_INVALID",
      file,
      line: text.slice(0, text.indexOf(closer)).split("\n").length,
      cause,
    });
  }
}
