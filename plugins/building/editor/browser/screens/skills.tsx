import { useState } from "preact/hooks";
import type { Edit, SkillState } from "../../wire.ts";
import { Dialog } from "../dialog.tsx";
import { DraftForm, draftsIn, dropDraft, startDraft, useDraft } from "../form/draft.tsx";
import { Field } from "../form/field.tsx";
import { linked, schemaAt } from "../form/shapes.ts";
import { useAnswer } from "../hooks.ts";
import { go } from "../router.ts";
import { get, post } from "../server.ts";
import { tell } from "../store.ts";
import { recordOf, valueAt } from "../values.ts";
import { idFor } from "../words.ts";
import { ListScreen } from "./list.tsx";

const SHIPPED =
  "These skills ship with Runo, so they can only be read. To change them, the game's operator copies their file and names it in the setting skills.rules.";

function Skill({
  id,
  skills,
  onSaved,
}: {
  id: string;
  skills: SkillState;
  onSaved: () => Promise<void>;
}) {
  const path = ["skills", id];
  const saved = valueAt(skills.data, path);
  const send = async (summary: string, edits: Edit[]) => {
    await post("skills", { summary, edits }).finally(onSaved);
    tell(`${summary}.`);
  };
  const draft = useDraft("", skills.data, path, (edits) => send(`Saved the skill ${id}`, edits));
  const [isDeleting, setDeleting] = useState(false);
  const remove = async () => {
    await send(`Deleted the skill ${id}`, [{ zone: "", path, expected: { value: saved } }]);
    dropDraft("", path);
    go("skills");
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
      {!skills.isEditable && <p class="banner">{SHIPPED}</p>}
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
          title={`Delete the skill ${id}?`}
          action="Delete"
          isDangerous
          onSubmit={remove}
          onClose={() => setDeleting(false)}
        >
          <p>Skills have no history, so this cannot be undone.</p>
        </Dialog>
      )}
    </article>
  );
}

export function SkillsScreen({ id }: { id: string }) {
  const [skills, setSkills] = useState<SkillState>();
  const load = async () => setSkills(await get<SkillState>("skills"));
  useAnswer(load, [id]);
  if (!skills) return null;
  const records = recordOf(skills.data.skills);
  const unsaved = draftsIn("", "skills");
  const add = (name: string) => {
    const fresh = idFor(name, records, "skill");
    startDraft("", ["skills", fresh], { about: "" });
    go("skills", fresh);
  };
  return (
    <ListScreen
      title="Skills"
      noun="skill"
      route={["skills"]}
      entries={[...new Set([...Object.keys(records), ...unsaved])].map((each) => ({
        id: each,
        name: each,
        isUnsaved: unsaved.includes(each),
      }))}
      selected={id}
      about={
        skills.isEditable
          ? "Skills and spells, for the whole game. A skill's name is the word that uses it."
          : SHIPPED
      }
      onAdd={skills.isEditable ? add : undefined}
    >
      <Skill key={id} id={id} skills={skills} onSaved={load} />
    </ListScreen>
  );
}
