import { useState } from "preact/hooks";
import type { Edit, SkillState } from "../../wire.ts";
import { Dialog } from "../dialog.tsx";
import { DraftForm, draftsIn, dropDraft, startDraft, useDraft } from "../form/draft.tsx";
import { Field } from "../form/field.tsx";
import { linked, schemaAt } from "../form/shapes.ts";
import { useAnswer } from "../hooks.ts";
import { go } from "../router.ts";
import { get, post } from "../server.ts";
import { state, tell } from "../store.ts";
import { recordOf, valueAt } from "../values.ts";
import { idFor, oneOf, titleOf } from "../words.ts";
import { ListScreen } from "./list.tsx";

type Kind = "skills" | "socials";

const ABOUT = {
  skills: "Skills and spells, for the whole game. A skill's name is the word that uses it.",
  socials: "Gestures for the whole game, such as “bow”. A social's name is the word that uses it.",
};
const FRESH = { skills: { about: "" }, socials: { alone: { actor: "", others: "" } } };
const readOnly = (kind: Kind) =>
  `These ship with Runo, and can only be read until the game's operator names a file for changes in the setting ${kind}.files.`;

function Skill({
  kind,
  id,
  skills,
  onSaved,
}: {
  kind: Kind;
  id: string;
  skills: SkillState;
  onSaved: () => Promise<void>;
}) {
  const path = [kind, id];
  const saved = valueAt(skills.data, path);
  const send = async (summary: string, edits: Edit[]) => {
    await post(kind, { summary, edits }).finally(onSaved);
    tell(`${summary}.`);
  };
  const draft = useDraft("", skills.data, path, (edits) =>
    send(`Saved the ${oneOf(kind)} ${id}`, edits),
  );
  const [isDeleting, setDeleting] = useState(false);
  const remove = async () => {
    await send(`Deleted the ${oneOf(kind)} ${id}`, [
      { zone: "", path, expected: { value: saved } },
    ]);
    dropDraft("", path);
    go(kind);
  };
  return (
    <article class="record">
      <header>
        <h2>{id}</h2>
        <button
          class="quiet"
          disabled={!skills.isEditable || saved === undefined}
          onClick={() => setDeleting(true)}
        >
          Delete
        </button>
      </header>
      {!skills.isEditable && <p class="banner">{readOnly(kind)}</p>}
      <DraftForm draft={draft} isLocked={!skills.isEditable}>
        <div class="columns single">
          <Field
            schema={schemaAt(linked(skills.schema), path)}
            value={draft.value}
            onChange={draft.set}
            path={path}
            label={id}
            isBare
          />
        </div>
      </DraftForm>
      {isDeleting && (
        <Dialog
          title={`Delete the ${oneOf(kind)} ${id}?`}
          action="Delete"
          isDangerous
          onSubmit={remove}
          onClose={() => setDeleting(false)}
        >
          <p>Players will no longer be able to use it.</p>
        </Dialog>
      )}
    </article>
  );
}

export function SkillsScreen({ kind, id }: { kind: Kind; id: string }) {
  const [skills, setSkills] = useState<SkillState>();
  const load = async () => setSkills(await get<SkillState>(kind));
  useAnswer(load, [id, state.notice]);
  if (!skills) return null;
  const records = recordOf(skills.data[kind]);
  const unsaved = draftsIn("", kind);
  const add = (name: string) => {
    const fresh = idFor(name, records, oneOf(kind));
    startDraft("", [kind, fresh], FRESH[kind]);
    go(kind, fresh);
  };
  return (
    <ListScreen
      title={titleOf(kind)}
      noun={oneOf(kind)}
      route={[kind]}
      entries={[...new Set([...Object.keys(records), ...unsaved])].map((each) => ({
        id: each,
        name: each,
        isUnsaved: unsaved.includes(each),
      }))}
      selected={id}
      about={skills.isEditable ? ABOUT[kind] : readOnly(kind)}
      onAdd={skills.isEditable ? add : undefined}
    >
      <Skill key={id} kind={kind} id={id} skills={skills} onSaved={load} />
    </ListScreen>
  );
}
