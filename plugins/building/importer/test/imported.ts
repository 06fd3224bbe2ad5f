import { join } from "node:path";
import { parseYaml } from "runo";
import { scratch } from "../../../../test/support/game-process.ts";
import { convert } from "../convert.ts";

/** Converts a folder, or files given by name, and offers the result for looking into. */
export function imported(source, options, path = "") {
  const dir = typeof source === "string" ? source : scratch(source);
  const { files, report } = convert(join(dir, path), options);
  return {
    files,
    summary: report.summary(),
    zone: (id) => parseYaml(id, files.get(`world/${id}.yaml`)).data,
    start: parseYaml("game", files.get("game.yaml")).data.plugins.rooms.start,
    notes: (kind) =>
      report.notes
        .filter((note) => note.kind === kind)
        .map(({ file, line, text }) => `${file}:${line}: ${text}`),
  };
}
