import { useState } from "preact/hooks";
import type { Complaint, Hit, Path, Schema } from "../../wire.ts";
import { AskDialog, Dialog } from "../dialog.tsx";
import { DraftForm, dropDraft, useDraft } from "../form/draft.tsx";
import { Field, Widgets } from "../form/field.tsx";
import { schemaAt } from "../form/shapes.ts";
import { brainWidget } from "../graphs/brain.tsx";
import { dialogueWidget } from "../graphs/dialogue.tsx";
import { useAnswer } from "../hooks.ts";
import { Icon } from "../icons.tsx";
import { go, linkToPlace } from "../router.ts";
import { get } from "../server.ts";
import { change, play, save, type Zone } from "../store.ts";
import { isSame, recordOf, startsWith, valueAt } from "../values.ts";
import { nameOf, oneOf, wordsOf } from "../words.ts";
import { Preview } from "./preview.tsx";

function widgetAt([table, , key, ...deeper]: Path) {
  if (deeper.length > 0) return undefined;
  if (key === (table === "trees" ? undefined : "brain")) return brainWidget;
  return table === "quests" && key === "dialogue" ? dialogueWidget : undefined;
}

export const Warnings = ({
  zone,
  list,
  isLinked,
}: {
  zone: Zone;
  list: readonly Complaint[];
  isLinked?: boolean;
}) =>
  list.length > 0 && (
    <ul class="warnings" aria-label="Warnings">
      {list.slice(0, 50).map(({ message, path }) => (
        <li>
          <Icon name="warning" />
          {isLinked && path ? (
            <a href={linkToPlace(zone.id, path)}>{message}</a>
          ) : (
            <span>{message}</span>
          )}
        </li>
      ))}
    </ul>
  );

const Uses = ({ zone, uses }: { zone: string; uses: readonly Hit[] }) => (
  <ul class="uses">
    {uses.map((use) => (
      <li>
        <Icon name={use.path[0] ?? ""} />
        <a href={linkToPlace(use.zone, use.path)}>{use.name}</a>
        <span class="hint">
          {use.path
            .slice(2)
            .filter((key) => !/^\d+$/.test(key))
            .filter((_, at, all) => at === 0 || at >= all.length - (all[0] === "brain" ? 1 : 3))
            .map(wordsOf)
            .join(" › ")}
          {use.zone !== zone && ` in ${use.zone}`}
        </span>
      </li>
    ))}
  </ul>
);

interface Props {
  zone: Zone;
  schema: Schema;
  table: string;
  id: string;
  /** The screen that it is shown in. */
  screen: string;
}

/** One record of a zone: its form, what uses it, and renaming and deleting. */
export function ZoneRecord({ zone, schema, table, id, screen }: Props) {
  const path = [table, id];
  const whole = `${zone.id}:${id}`;
  const saved = valueAt(zone.data, path);
  const draft = useDraft(zone.id, zone.data, path, (edits): Promise<void> =>
    save(`${saved === undefined ? "Added" : "Changed"} the ${oneOf(table)} ${name}`, edits),
  );
  const name: string = nameOf(draft.value, id);
  const [dialog, setDialog] = useState<"rename" | "delete">();
  const allUses = useAnswer(
    () => get<Hit[]>("uses", { table, id: whole }),
    [zone.revision, dialog],
  );
  const uses = allUses?.filter((use) => use.zone !== zone.id || !startsWith(use.path, path)) ?? [];
  const isLocked = zone.refusal !== undefined;
  const onClose = () => setDialog(undefined);

  const rename = async (to: string) => {
    await change("rename", { table, id: whole, to }, `Renamed ${id} to ${to}.`);
    go("zone", zone.id, screen, to);
  };
  const remove = async () => {
    // From the end, so that taking an entry out of a list moves none that is still to go.
    const removals = uses
      .flatMap(({ removal }) => removal ?? [])
      .filter((edit, at, all) => all.findIndex((each) => isSame(each, edit)) === at)
      .reverse();
    await save(`Deleted the ${oneOf(table)} ${name}`, [
      ...removals,
      { zone: zone.id, path, expected: { value: saved } },
    ]);
    dropDraft(zone.id, path);
    go("zone", zone.id, screen);
  };
  const needed = uses.filter(({ removal }) => !removal);

  if (draft.value === undefined)
    return (
      <p class="empty">
        There is no {oneOf(table)} “{id}” in this zone.
      </p>
    );
  return (
    <article class="record">
      <header>
        <div>
          <h2>{name}</h2>
          <code>{whole}</code>
        </div>
        {saved !== undefined && (
          <div class="buttons">
            {(table === "rooms" || table === "quests") && (
              <button onClick={() => play(table === "rooms" ? { room: whole } : { quest: whole })}>
                <Icon name="play" /> {table === "rooms" ? "Play here" : "Try this quest"}
              </button>
            )}
            <button
              class="quiet"
              disabled={isLocked || draft.isDirty}
              onClick={() => setDialog("rename")}
            >
              Change id
            </button>
            <button class="quiet" disabled={isLocked} onClick={() => setDialog("delete")}>
              Delete
            </button>
          </div>
        )}
      </header>
      <DraftForm draft={draft} isLocked={isLocked}>
        <div class="columns">
          <div class="shown">
            <Warnings
              zone={zone}
              list={zone.warnings.filter((each) => startsWith(each.path ?? [], path))}
            />
            <Preview data={zone.data} table={table} record={recordOf(draft.value)} />
          </div>
          <div class="fields">
            <Widgets.Provider value={widgetAt}>
              <Field
                schema={schemaAt(schema, path)}
                value={draft.value}
                onChange={draft.set}
                path={path}
                label={name}
                isBare
              />
            </Widgets.Provider>
          </div>
          <div class="used" hidden={!allUses || table === "socials" || table === "shops"}>
            <h3>What uses this</h3>
            {uses.length > 0 ? (
              <Uses zone={zone.id} uses={uses} />
            ) : (
              <p class="hint">Nothing yet.</p>
            )}
          </div>
        </div>
      </DraftForm>
      {dialog === "rename" && (
        <AskDialog
          title={`Change the id of ${name}`}
          label="New id"
          action="Change id"
          start={id}
          hint={() =>
            `Everything that uses it follows (${uses.length} now), and players keep what they hold.`
          }
          onSubmit={rename}
          onClose={onClose}
        />
      )}
      {dialog === "delete" && (
        <Dialog
          title={`Delete ${name}?`}
          action="Delete"
          isDangerous
          isReady={!!allUses && needed.length === 0}
          onSubmit={remove}
          onClose={onClose}
        >
          {needed.length > 0 && [
            <p>These would break. Change them first:</p>,
            <Uses zone={zone.id} uses={needed} />,
          ]}
          {uses.length > needed.length && [
            <p>These exits and entries go with it:</p>,
            <Uses zone={zone.id} uses={uses.filter(({ removal }) => removal)} />,
          ]}
          {allUses && uses.length === 0 && <p>Nothing in any zone uses it.</p>}
          {table === "items" && (
            <p class="hint">Any that players carry will keep their names, and do nothing.</p>
          )}
        </Dialog>
      )}
    </article>
  );
}
