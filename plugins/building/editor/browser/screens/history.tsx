import type { Path } from "../../wire.ts";
import { describeValue } from "../form/draft.tsx";
import { useAnswer } from "../hooks.ts";
import { Icon } from "../icons.tsx";
import { linkToPlace } from "../router.ts";
import { get } from "../server.ts";
import { change, tellRefusal, type Zone } from "../store.ts";

interface Change {
  id: string;
  at: number;
  by: string;
  summary: string;
  undoneBy?: string;
  differences: { zone: string; path: Path; before?: unknown; after?: unknown }[];
}

const MOST_DIFFERENCES = 12;
const shown = (value: unknown) => describeValue(value).replace(/^(.{300}).+/s, "$1…");

/** Takes back one change, or without `id` the builder's own latest. */
export const undo = (zone: string, id?: string): void =>
  void change("undo", { zone, id }, "Undone.").catch(tellRefusal);

export function HistoryScreen({ zone }: { zone: Zone }) {
  const changes = useAnswer(() => get<Change[]>("history", { zone: zone.id }), [zone.revision]);
  return (
    <div class="page sheet">
      <h1>History</h1>
      {changes?.length === 0 && <p class="hint">Nobody has changed this zone yet.</p>}
      <ol class="history">
        {changes?.map(({ id, at, by, summary, undoneBy, differences }) => (
          <li key={id} class={undoneBy ? "undone" : ""}>
            <div class="head">
              <div class="spacer">
                <b>{summary}</b>
                <p class="hint">
                  {by} ·{" "}
                  {new Date(at).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })}
                  {undoneBy && ` · undone by ${undoneBy}`}
                </p>
              </div>
              {!undoneBy && differences.length > 0 && (
                <button
                  disabled={zone.refusal !== undefined}
                  aria-label={`Undo: ${summary}`}
                  onClick={() => undo(zone.id, id)}
                >
                  <Icon name="undo" /> Undo
                </button>
              )}
            </div>
            {differences.slice(0, MOST_DIFFERENCES).map(({ zone: home, path, before, after }) => (
              <p class="difference">
                <a href={linkToPlace(home, path)}>{path.join(" › ")}</a>
                <span>
                  {before !== undefined && <del>{shown(before)}</del>}{" "}
                  {after !== undefined && <ins>{shown(after)}</ins>}
                </span>
              </p>
            ))}
            {differences.length > MOST_DIFFERENCES && (
              <p class="hint">And {differences.length - MOST_DIFFERENCES} more.</p>
            )}
          </li>
        ))}
      </ol>
    </div>
  );
}
