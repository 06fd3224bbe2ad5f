import { inspect } from "node:util";
import { RunoError } from "../kernel/errors.ts";
import { ConstantText, isConstant, type Text } from "./text.ts";

/** Real text is far shallower. Anything deeper contains itself. */
const DEEPEST = 200;

/**
 * Returns a value if it is `Text`, and throws if not. A service calls it where a plugin hands text
 * over, so that the mistake is that plugin's and does not surface in a portal.
 */
export function checkText(value: unknown): Text {
  check(value, 0);
  return value as Text;
}

/** Like `checkText`, for a callback that may have nothing to say. */
export const optionalText = (value: unknown): Text | undefined =>
  value === "" ? "" : value ? checkText(value) : undefined;

/**
 * Copies parts into a text that is checked and prepared for layout only once. It is for a piece with
 * many spans that you keep and show again and again. Nothing in it may be changed afterwards.
 */
export function constantText(parts: readonly Text[]): Text {
  const text = new ConstantText();
  for (const part of parts) text.push(checkText(part));
  return text;
}

function check(value: unknown, depth: number): void {
  if (typeof value === "string") return;
  if (depth > DEEPEST) throw notText("a list or span that contains itself");
  if (Array.isArray(value)) {
    if (isConstant(value)) return;
    for (const part of value) if (typeof part !== "string") check(part, depth + 1);
    return;
  }
  const fields = (value ?? {}) as Fields;
  const { tag } = fields;
  if (typeof tag === "string") {
    let hasBody = false;
    // Spans come in many shapes, so asking each for every field that it might have is slow.
    for (const key in fields) {
      const field = fields[key];
      if (key === "body") {
        if (typeof field !== "string") check(field, depth + 1);
        hasBody = true;
      } else if (typeof field !== "string" || key === "menu") checkField(key, field);
    }
    if (!hasBody) check(fields.body, depth + 1);
    return;
  }
  const { rows, head } = fields;
  if (tag !== undefined || !Array.isArray(rows) || !rows.every((row) => Array.isArray(row)))
    throw notText(show(value));
  check(rows, depth + 1);
  if (head) check(head, depth + 1);
}

type Fields = Record<string, unknown>;

function checkField(key: string, value: unknown): void {
  if (!value) return;
  if (key === "menu" && !(Array.isArray(value) && value.every(isMenuItem)))
    throw notText(`a span whose menu is not a list of { label, command }, ${show(value)}`);
  if (typeof value !== "string" && (key === "command" || key === "href" || key === "title"))
    throw notText(`a span whose ${key} is no string, ${show(value)}`);
}

const isMenuItem = (item: Fields | undefined) =>
  typeof item?.label === "string" && typeof item.command === "string";

const show = (value: unknown) =>
  inspect(value, { depth: 0, maxStringLength: 40, breakLength: Infinity }).slice(0, 120);

const notText = (what: string) =>
  new RunoError({
    code: "TEXT_INVALID",
    cause: `text was expected, and this was given: ${what}.`,
    remedy: "Text is a string, a span, a table or a list of those. Put a number in a `template`.",
  });
