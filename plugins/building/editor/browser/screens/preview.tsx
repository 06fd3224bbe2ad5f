import type { Data } from "../../wire.ts";
import { exitsOf } from "../map/chart.ts";
import { Markup } from "../text.tsx";
import { isRecord, listOf, recordOf, textOf, valueAt } from "../values.ts";
import { capitalise, nameOf, withArticle } from "../words.ts";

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
  const listed = (kind: "npc" | "item") => {
    const things = listOf(record[`${kind}s`]).flatMap((entry) => {
      const id = textOf(isRecord(entry) ? entry[kind] : entry);
      const type = recordOf(valueAt(data, [`${kind}s`, id]));
      return id
        ? { line: textOf(type.line), name: withArticle(nameOf(type, id), type.article) }
        : [];
    });
    const plain = things.filter(({ line }) => !line);
    const names = plain.map(({ name }, at) => [
      at > 0 && (at < plain.length - 1 ? ", " : " and "),
      <span data-tag={kind}>{at === 0 && kind === "npc" ? capitalise(name) : name}</span>,
    ]);
    const ending = kind === "item" ? " here." : plain.length > 1 ? " are here." : " is here.";
    return [
      things.map(
        ({ line }) =>
          line && (
            <p>
              <Markup source={line} />
            </p>
          ),
      ),
      plain.length > 0 && <p>{[kind === "item" && "You see ", names, ending]}</p>,
    ];
  };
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
