import type { Schema } from "../../wire.ts";
import { draftsIn, startDraft } from "../form/draft.tsx";
import { schemaAt } from "../form/shapes.ts";
import { brainWidget } from "../graphs/brain.tsx";
import { go } from "../router.ts";
import type { Zone } from "../store.ts";
import { recordOf } from "../values.ts";
import { idFor, nameOf, oneOf, takenIds, titleOf, wordsOf } from "../words.ts";
import { ListScreen } from "./list.tsx";
import { ZoneRecord } from "./record.tsx";

const ABOUT: Record<string, string> = {
  rooms: "The zone's rooms as a list. The map shows how they join.",
  items:
    "Things to find, carry, wear and sell. To put one in the world, add it to a room, an NPC or a shop.",
  npcs: "People and creatures that the game plays. To put one in the world, add it to a room.",
  shops: "A shop is an NPC who keeps it, and a stock of items.",
  quests: "An NPC offers a quest, and the player does its steps in order.",
  socials:
    "Gestures such as bow and wave. Those that a zone adds work everywhere. In their lines, $n is who does it and $N is whom it is aimed at.",
  trees: "Behaviour that several brains share. A brain runs one with the node “tree”.",
};

/** The records of one table of a zone. */
export function TableScreen({
  zone,
  schema,
  table,
  id,
}: {
  zone: Zone;
  schema: Schema;
  table: string;
  id: string;
}) {
  const records = recordOf(zone.data[table]);
  const unsaved = draftsIn(zone.id, table);
  const add = (name: string) => {
    const fresh = idFor(name, takenIds(zone.data, table), oneOf(table));
    const isNamed = schemaAt(schema, [table, fresh, "name"]).type === "string";
    startDraft(
      zone.id,
      [table, fresh],
      table === "trees" ? brainWidget.blank : isNamed ? { name } : {},
    );
    go("zone", zone.id, table, fresh);
  };
  return (
    <ListScreen
      key={table}
      title={titleOf(table)}
      noun={oneOf(table)}
      route={["zone", zone.id, table]}
      entries={[...new Set([...Object.keys(records), ...unsaved])].map((each) => ({
        id: each,
        name: nameOf(records[each], each),
        isUnsaved: unsaved.includes(each),
      }))}
      selected={id}
      about={ABOUT[table] ?? `Choose one of the ${wordsOf(table)}, or make a new one.`}
      onAdd={zone.refusal === undefined ? add : undefined}
    >
      <ZoneRecord key={id} zone={zone} schema={schema} table={table} id={id} screen={table} />
    </ListScreen>
  );
}
