import { useState } from "preact/hooks";
import type { HelpState } from "../../wire.ts";
import { Dialog } from "../dialog.tsx";
import { MarkupField } from "../form/controls.tsx";
import { DraftForm, draftsIn, dropDraft, startDraft, useDraft } from "../form/draft.tsx";
import { Field } from "../form/field.tsx";
import { useAnswer } from "../hooks.ts";
import { go } from "../router.ts";
import { get, post } from "../server.ts";
import { state, tell } from "../store.ts";
import { Markup } from "../text.tsx";
import { textOf } from "../values.ts";
import { idFor } from "../words.ts";
import { ListScreen } from "./list.tsx";

const HEAD = /^\s*---[^\S\n]*\n(?:[^]*?\n)?---[^\S\n]*(?:\n|$)/;
const KEYWORDS = /^keywords: *\[(.*)\] *\n/m;

const topicOf = (file: string) => file.replace(/\.\w+$/, "");

/** The head of a topic's file with other keywords. Its other lines stay. */
function withKeywords(head: string, words: string): string {
  const line = words ? `keywords: [${words}]\n` : "";
  const next = KEYWORDS.test(head)
    ? head.replace(KEYWORDS, () => line)
    : (head || "---\n---\n").replace("\n", () => `\n${line}`);
  return next === "---\n---\n" ? "" : next;
}

function Topic({
  file,
  texts,
  onSaved,
}: {
  file: string;
  texts: Record<string, string>;
  onSaved: () => Promise<void>;
}) {
  const send = (text: unknown, expected: unknown) =>
    post("help", { file, text, expected }).finally(onSaved);
  const draft = useDraft("", { help: texts }, ["help", file], async ([edit]) => {
    await send(edit?.value, edit?.expected.value);
    tell(`Saved the topic ${topicOf(file)}.`);
  });
  const [isDeleting, setDeleting] = useState(false);
  const text = textOf(draft.value);
  const head = HEAD.exec(text)?.[0] ?? "";
  const body = text.slice(head.length);
  const remove = async () => {
    await send(undefined, texts[file]);
    dropDraft("", ["help", file]);
    go("help");
  };
  return (
    <article class="record">
      <header>
        <div>
          <h2>{topicOf(file)}</h2>
          <code>help {topicOf(file)}</code>
        </div>
        <button
          class="quiet"
          disabled={texts[file] === undefined}
          onClick={() => setDeleting(true)}
        >
          Delete
        </button>
      </header>
      <DraftForm draft={draft} isLocked={false}>
        <div class="columns">
          <figure class="shown preview">
            <figcaption>What a player sees</figcaption>
            <p class="terminal">
              <Markup source={body || "…"} />
            </p>
          </figure>
          <div class="fields field group">
            <Field
              schema={{
                type: "string",
                description: "Other words that find this topic, with commas between them.",
              }}
              label="Keywords"
              path={["keywords"]}
              value={KEYWORDS.exec(head)?.[1]}
              onChange={(words) => draft.set(withKeywords(head, textOf(words)) + body)}
            />
            <MarkupField
              schema={{}}
              label="Text"
              path={["help", file, "description"]}
              value={body}
              onChange={(next) => draft.set(head + textOf(next))}
            />
          </div>
        </div>
      </DraftForm>
      {isDeleting && (
        <Dialog
          title={`Delete the topic ${topicOf(file)}?`}
          action="Delete"
          isDangerous
          onSubmit={remove}
          onClose={() => setDeleting(false)}
        >
          <p>Players will no longer be able to read it.</p>
        </Dialog>
      )}
    </article>
  );
}

export function HelpScreen({ file }: { file: string }) {
  const [help, setHelp] = useState<HelpState>();
  const load = async () => setHelp(await get<HelpState>("help"));
  useAnswer(load, [file, state.notice]);
  if (!help) return null;
  const texts = Object.fromEntries(help.topics.map((topic) => [topic.file, topic.text]));
  const unsaved = draftsIn("", "help");
  const add = (name: string) => {
    const fresh = `${idFor(name, Object.fromEntries(Object.keys(texts).map((each) => [topicOf(each), true])), "topic")}.txt`;
    startDraft("", ["help", fresh], "");
    go("help", fresh);
  };
  return (
    <ListScreen
      title="Help topics"
      noun="topic"
      route={["help"]}
      entries={[...new Set([...Object.keys(texts), ...unsaved])].map((id) => ({
        id,
        name: topicOf(id),
        isUnsaved: unsaved.includes(id),
      }))}
      selected={file}
      about={
        help.isEditable
          ? "What players read when they type “help” and a topic's name. Commands bring their own help."
          : "This game has no folder for topics. Its operator can name one with the setting help.path."
      }
      onAdd={help.isEditable ? add : undefined}
    >
      <Topic key={file} file={file} texts={texts} onSaved={load} />
    </ListScreen>
  );
}
