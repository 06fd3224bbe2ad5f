import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";

/** Mudlet runs them in this order. */
const SCRIPTS = ["layout", "mapper", "gauges", "chat"];

const escaped = (text: string) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

const scriptElement = (name: string, lua: string) => `<Script isActive="yes" isFolder="no">
<name>runo ${name}</name>
<packageName></packageName>
<script>${escaped(lua)}</script>
<eventHandlerList />
</Script>`;

/** Puts the Lua files in Mudlet's package format. Mudlet installs it again whenever `version` differs. */
export function buildPackage(dir: string): { xml: string; version: string } {
  const scripts = SCRIPTS.map((name) =>
    scriptElement(name, readFileSync(join(dir, "lua", `${name}.lua`), "utf8")),
  );
  const xml = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE MudletPackage>
<MudletPackage version="1.001">
<ScriptPackage>
${scripts.join("\n")}
</ScriptPackage>
</MudletPackage>
`;
  // Digits, since older versions of Mudlet read it as a number.
  return { xml, version: String(createHash("sha256").update(xml).digest().readUIntBE(0, 3)) };
}
