import type { Data } from "../../wire.ts";
import { exitsOf } from "../map/chart.ts";
import { Markup } from "../text.tsx";
import { isRecord, listOf, recordOf, textOf, valueAt } from "../values.ts";
import { capitalise, nameOf } from "../words.ts";

const TAGS: Record<string, string> = {
  rooms: "room",
  items: "item",
  npcs: "npc",
  quests: "heading",
};

/** A record much as a player meets it, while it is being typed. */
export function Preview({ data, table, record }: { data: Data; table: string; record: Data }) {
  const tag = TAGS[table];
  if (!tag) return null;
  const listed = (kind: "npc" | "item") =>
    listOf(record[`${kind}s`]).map((entry) => {
      const id = textOf(isRecord(entry) ? entry[kind] : entry);
      const type = recordOf(valueAt(data, [`${kind}s`, id]));
      return (
        id && (
          <p>
            {type.line ? (
              <Markup source={textOf(type.line)} />
            ) : (
              [<span data-tag={kind}>{capitalise(nameOf(type, id))}</span>, " is here."]
            )}
          </p>
        )
      );
    });
  const exits = exitsOf("", "", record).filter(({ isHidden }) => !isHidden);
  return (
    <figure class="preview">
      <figcaption>What a player sees</figcaption>
      <div class="terminal">
        <p data-tag={tag}>{capitalise(textOf(record.name)) || "…"}</p>
        {["description", "summary", "line"].map(
          (key) =>
            record[key] !== undefined && (
              <p key={key}>
                <Markup source={textOf(record[key])} />
              </p>
            ),
        )}
        {table === "rooms" && [
          listed("item"),
          listed("npc"),
          <p>
            Exits:{" "}
            {exits.length > 0
              ? exits.map(({ name }, at) => [at > 0 && ", ", <span data-tag="exit">{name}</span>])
              : "none"}
          </p>,
        ]}
      </div>
    </figure>
  );
}
