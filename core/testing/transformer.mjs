import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync, version } from "esbuild";

const optionsText = readFileSync(
  new URL("../loader/compile-options.json", import.meta.url),
  "utf8",
);
const ownText = readFileSync(new URL(import.meta.url), "utf8");
const runner = fileURLToPath(new URL("transcript.ts", import.meta.url));

/** Lets jest run TypeScript, compiled as the engine compiles it, and transcripts. */
export default {
  getCacheKey: (source, file, { instrument }) =>
    createHash("sha1")
      .update([version, optionsText, ownText, runner, instrument, file, source].join("\0"))
      .digest("hex"),

  process(source, file) {
    if (file.endsWith(".transcript")) {
      return {
        code: `import { testTranscript } from ${JSON.stringify(runner)};\ntestTranscript(${JSON.stringify(file)});`,
      };
    }
    const loader = extname(file) === ".tsx" ? "tsx" : "ts";
    const { code, map } = transformSync(source, {
      ...JSON.parse(optionsText),
      loader,
      format: "esm",
      sourcefile: file,
      // Jest reads the separate map, and a debugger the one in the code.
      sourcemap: "both",
    });
    return { code, map };
  },
};
