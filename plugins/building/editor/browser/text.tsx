import type { ComponentChildren } from "preact";
import { useAnswer } from "./hooks.ts";
import { post } from "./server.ts";
import { isList, isRecord, listOf, textOf } from "./values.ts";

/** Draws the game's styled text. Links are drawn as plain spans, so no text can lead anywhere or run anything. */
export function draw(text: unknown): ComponentChildren {
  if (isList(text)) return text.map(draw);
  if (!isRecord(text)) return textOf(text);
  if (text.rows)
    return (
      <table>
        <tbody>
          {[...(text.head ? [text.head] : []), ...listOf(text.rows)].map((row) => (
            <tr>
              {listOf(row).map((cell) => (
                <td>{draw(cell)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    );
  const tag = textOf(text.tag);
  return /^#[\da-f]{6}$/i.test(tag) ? (
    <span style={{ color: tag }}>{draw(text.body)}</span>
  ) : (
    <span data-tag={tag}>{draw(text.body)}</span>
  );
}

export const hasMarkup = (source: string): boolean => /<\/|&\w+;/.test(source);

/** Authored text as a player will see it. The game's own parser reads it. */
export function Markup({ source }: { source: string }) {
  const isStyled = hasMarkup(source);
  const read = useAnswer(
    () =>
      isStyled
        ? post<{ text?: unknown; mistake?: string }>("preview", { text: source })
        : undefined,
    [source],
    { wait: 120 },
  );
  if (!isStyled || !read) return <>{source.replace(isStyled ? /<[^>]*>/g : /$^/, "").trimEnd()}</>;
  return read.mistake ? <span data-tag="error">{read.mistake}</span> : <>{draw(read.text)}</>;
}
