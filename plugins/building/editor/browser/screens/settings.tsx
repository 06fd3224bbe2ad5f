import type { Schema } from "../../wire.ts";
import { DraftForm, useDraft } from "../form/draft.tsx";
import { GroupField } from "../form/field.tsx";
import { save, type Zone } from "../store.ts";

/** The keys at the top of a zone's file that have no screen of their own. */
export function SettingsScreen({
  zone,
  schema,
  without,
}: {
  zone: Zone;
  schema: Schema;
  without: readonly string[];
}) {
  const draft = useDraft(zone.id, zone.data, [], (edits) =>
    save("Changed the zone's settings", edits),
  );
  return (
    <article class="record page">
      <header>
        <div>
          <h1>Zone settings</h1>
          <code>{zone.id}</code>
        </div>
      </header>
      <DraftForm draft={draft} isLocked={zone.refusal !== undefined}>
        <div class="columns single">
          <GroupField
            schema={{}}
            shape={{
              kind: "group",
              properties: schema.properties ?? {},
              required: ["name", "credits", "builders", "draft"],
            }}
            without={[...without, "zone", "format", "renamed"]}
            value={draft.value}
            onChange={draft.set}
            path={[]}
            label="Settings"
            isBare
          />
        </div>
      </DraftForm>
    </article>
  );
}
