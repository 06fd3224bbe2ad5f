import { checkText, RunoError } from "runo";
import type { Output } from "./api.ts";
import { isConstant } from "./encode-once.ts";

const DEEPEST = 200;
const checkedConstants = new WeakSet<object>();

/** Returns an output that every portal can send, and throws for any other. */
export function checkOutput(output: Output): Output {
  const { text, data } = output;
  if (text !== undefined) checkText(text);
  if (!data) return output;
  if (typeof data.name !== "string") throw cannotSend("the data has no name");
  const isKept = isConstant(data);
  if (isKept && checkedConstants.has(data)) return output;
  const flaw = flawIn(data.value, 0);
  if (flaw) throw cannotSend(`the value of "${data.name}" holds ${flaw}`);
  if (isKept) checkedConstants.add(data);
  return output;
}

/** Only what makes `JSON.stringify` throw. What it merely drops does a client no harm. */
function flawIn(value: unknown, depth: number): string | undefined {
  if (typeof value === "bigint") return "a BigInt";
  if (typeof value !== "object" || !value) return undefined;
  let flaw;
  if (Array.isArray(value)) for (const item of value) flaw ??= flawInPart(value, item, depth);
  else for (const key in value) flaw ??= flawInPart(value, value[key as keyof object], depth);
  return flaw;
}

function flawInPart(whole: object, part: unknown, depth: number): string | undefined {
  if (typeof part === "string" || typeof part === "number" || "toJSON" in whole) return undefined;
  return depth > DEEPEST ? "a circular reference" : flawIn(part, depth + 1);
}

const cannotSend = (why: string) =>
  new RunoError({ code: "DATA_NOT_JSON", cause: `${why}, so it cannot be sent.` });
