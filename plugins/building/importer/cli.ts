import { join } from "node:path";
import { oneLine } from "runo";
import { convert, type Conversion } from "./convert.ts";
import { REPORT_FILE, writeFolder } from "./write/folder.ts";

interface ImportOptions {
  out: string;
  force?: boolean;
  encoding?: string;
}

/** Rewrites the terminal's last line. Anywhere else it shows nothing. */
function status(text: string): void {
  const { isTTY, columns } = process.stderr;
  if (isTTY) process.stderr.write(`\r\x1b[K${oneLine(text).slice(0, (columns || 80) - 1)}`);
}

/** Turns another engine's areas into a game in `out`, and says what came over. */
export function run(source: string, { out, force = false, encoding }: ImportOptions): void {
  const progress = (doing: string, done: number, total: number) =>
    status(`[${done + 1}/${total}] ${doing}`);
  let result: Conversion;
  try {
    result = convert(source, { encoding, out, progress });
    writeFolder(out, result.files, force);
  } finally {
    status("");
  }
  console.log(`${result.report.summary()}

The whole report, with files and lines, is in ${join(out, REPORT_FILE)}.`);
  if (result.failure) throw result.failure;
  console.log(`The areas keep their own licence. Walk them with:
  runo start --config ${join(out, "game.yaml")}`);
}
