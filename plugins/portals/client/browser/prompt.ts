import type { Text } from "runo";
import type { Prompt } from "runo/sessions";
import type { PanelData } from "./panel-data.ts";

const isList = (text: Text): text is readonly Text[] => Array.isArray(text);

function withoutVitals(text: Text): Text {
  if (isList(text)) return text.map(withoutVitals);
  if (typeof text === "string" || text.tag === undefined) return text;
  return text.tag === "vitals" ? "" : { ...text, body: withoutVitals(text.body) };
}

/** The prompt as it is shown: without what the Vitals panel shows already. */
export function promptText(prompt: Prompt | undefined, { vitals }: PanelData): Text {
  const text = prompt?.text ?? "";
  return vitals?.[0] ? withoutVitals(text) : text;
}
