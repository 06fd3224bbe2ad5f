import { useState } from "preact/hooks";
import type { ZoneSummary } from "../../wire.ts";
import { AskDialog } from "../dialog.tsx";
import { Icon } from "../icons.tsx";
import { go, linkTo } from "../router.ts";
import { change } from "../store.ts";
import { countOf, idFor } from "../words.ts";

export function ZonesScreen({ zones }: { zones: readonly ZoneSummary[] }) {
  const [isAdding, setAdding] = useState(false);
  const taken = Object.fromEntries(zones.map(({ id }) => [id, true]));
  // It becomes the name of a file.
  const idOf = (name: string) =>
    idFor(
      name
        .normalize("NFD")
        .replace(/[^\w ]/g, "")
        .replace(/^[\d _]+/, "")
        .slice(0, 36),
      taken,
      "zone",
    );
  const create = async (name: string) => {
    const id = idOf(name);
    await change("create", { id, name }, `Made the zone ${name}.`);
    go("zone", id, "map", "entrance");
  };
  return (
    <div class="page sheet wide">
      <div class="toolbar">
        <h1>Zones</h1>
        <span class="spacer" />
        <button class="primary" onClick={() => setAdding(true)}>
          <Icon name="add" /> New zone
        </button>
      </div>
      <p class="hint">
        A zone is one part of the world, with its own rooms, things, people and quests.
      </p>
      <ul class="zones">
        {zones.map(({ id, name, isDraft, counts, refusal }) => (
          <li key={id}>
            <a href={linkTo("zone", id, "map")}>
              <h2>{name}</h2>
              <p>
                <code>{id}</code> {isDraft && <span class="badge">draft</span>}{" "}
                {refusal && <span class="badge plain">read only</span>}
              </p>
              <p class="counts">
                {Object.entries(counts)
                  .filter(([, count]) => count > 0)
                  .map(([table, count]) => (
                    <span>
                      <Icon name={table} /> {countOf(count, table)}
                    </span>
                  ))}
              </p>
            </a>
          </li>
        ))}
      </ul>
      {isAdding && (
        <AskDialog
          title="New zone"
          label="Name"
          action="Make zone"
          hint={(name) =>
            name ? `Its id will be “${idOf(name)}”, for good.` : "Its id is made from its name."
          }
          onSubmit={create}
          onClose={() => setAdding(false)}
        />
      )}
    </div>
  );
}
