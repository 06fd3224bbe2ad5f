const SAMPLE = /^([a-zA-Z_:][\w:]*)(\{?)/gm;

const labelled = (_: string, name: string, brace: string) =>
  `${name}{process="portal"${brace ? "," : "}"}`;

/** One Prometheus exposition from two. The portal's samples are told apart by the label `process="portal"`. */
export function mergeMetrics(world: string, portal: string): string {
  const families = new Map<string, string[]>();
  for (const exposition of [world, portal.replace(SAMPLE, labelled)]) {
    let lines: string[] = [];
    for (const line of exposition.split("\n").filter(Boolean)) {
      const [, name] = /^# (?:HELP|TYPE) (\S+)/.exec(line) ?? [];
      if (name !== undefined) families.set(name, (lines = families.get(name) ?? []));
      if (name === undefined || !lines.includes(line)) lines.push(line);
    }
  }
  return `${[...families.values()].flat().join("\n")}\n`;
}
