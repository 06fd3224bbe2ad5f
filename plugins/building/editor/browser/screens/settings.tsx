import { useState } from "preact/hooks";
import type { Schema } from "../../wire.ts";
import { AskDialog } from "../dialog.tsx";
import { DraftForm, useDraft } from "../form/draft.tsx";
import { GroupField } from "../form/field.tsx";
import { go } from "../router.ts";
import { post } from "../server.ts";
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
  const [isRenaming, setRenaming] = useState(false);
  const rename = async (to: string) => {
    await post("rename", { table: "zones", id: zone.id, to });
    go("zone", to, "settings");
  };
  return (
    <article class="record page">
      <header>
        <div>
          <h1>Zone settings</h1>
          <code>{zone.id}</code>
        </div>
        <button
          class="quiet"
          disabled={zone.refusal !== undefined || draft.isDirty}
          onClick={() => setRenaming(true)}
        >
          Change id
        </button>
      </header>
      {isRenaming && (
        <AskDialog
          title="Change the zone's id"
          label="New id"
          action="Change id"
          start={zone.id}
          hint={() => "Other zones follow, and players keep what they hold."}
          onSubmit={rename}
          onClose={() => setRenaming(false)}
        />
      )}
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
