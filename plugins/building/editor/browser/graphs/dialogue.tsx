import { createContext, type ComponentChildren } from "preact";
import { useContext, useState } from "preact/hooks";
import { AskDialog } from "../dialog.tsx";
import { FormComplaints, type FieldProps } from "../form/context.ts";
import { Field, Widgets, type Widget } from "../form/field.tsx";
import { ControlFrame, GroupFrame } from "../form/frames.tsx";
import { schemaAt } from "../form/shapes.ts";
import { IconButton } from "../icons.tsx";
import { listOf, recordOf, startsWith, textOf, withValue } from "../values.ts";
import { idFor } from "../words.ts";
import { Graph, type GraphEdge, type GraphNode } from "./graph.tsx";

const BLANK_PASSAGE = { text: "", choices: [{ say: "" }] };
const NEW = "\nnew";

const untagged = (value: unknown) => textOf(value).replace(/<[^>]*>/g, "") || "…";

/** A quest's conversation: what the giver says, the player's answers, and where each leads. */
function DialogueEditor(props: FieldProps) {
  const { schema, path, onChange } = props;
  const passages = recordOf(props.value);
  const names = Object.keys(passages);
  const [picked, pick] = useState("start");
  const complaints = useContext(FormComplaints);
  const current = picked.split("\n")[0] ?? "";
  const selected = names.includes(current) ? current : (names[0] ?? "");

  const nodes: GraphNode[] = [];
  const edges: GraphEdge[] = [];
  for (const [name, passage] of Object.entries(passages)) {
    const isWrong = complaints.some((each) => startsWith(each.path ?? [], [...path, name]));
    const content = [<b>{name}</b>, <span>{untagged(recordOf(passage).text)}</span>];
    nodes.push({ id: name, content, tone: `passage ${isWrong ? "wrong" : ""}`, height: 80 });
    for (const [at, { say, goto, accept }] of listOf(recordOf(passage).choices)
      .map(recordOf)
      .entries()) {
      const id = `${name}\n${at}`;
      const leadsOn = names.includes(textOf(goto));
      const outcome = accept ? "takes the quest" : !leadsOn && "ends the talk";
      nodes.push({
        id,
        content: [<span>{untagged(say)}</span>, outcome && <b>{outcome}</b>],
        tone: `answer ${accept ? "yes" : ""}`,
        height: outcome ? 62 : 46,
      });
      edges.push({ from: name, to: id }, ...(leadsOn ? [{ from: id, to: textOf(goto) }] : []));
    }
  }

  /** A choice leads to a passage, or to one that is made for it. */
  const goto = (field: FieldProps) => (
    <GotoField
      {...field}
      names={names}
      onNew={(name) => {
        const id = idFor(name, passages, "passage");
        onChange({
          ...recordOf(withValue(passages, field.path.slice(path.length), id)),
          [id]: BLANK_PASSAGE,
        });
        pick(id);
      }}
    />
  );

  return (
    <GroupFrame {...props} drawn={[selected]}>
      {nodes.length > 0 && (
        <Graph
          label="The conversation"
          nodes={nodes}
          edges={edges}
          width={136}
          selected={names.includes(current) ? picked : selected}
          onSelect={pick}
        />
      )}
      <Widgets.Provider
        value={(at) =>
          at.at(-1) === "goto" && at.length > path.length + 1
            ? { Editor: GotoSlot, blank: "" }
            : undefined
        }
      >
        <GotoEditor.Provider value={goto}>
          {selected && (
            <Field
              key={selected}
              schema={schemaAt(schema, [selected])}
              value={passages[selected]}
              onChange={(passage) => onChange({ ...passages, [selected]: passage })}
              path={[...path, selected]}
              label={`Passage “${selected}”`}
              tools={
                selected !== "start" && (
                  <IconButton
                    icon="remove"
                    label={`Remove the passage ${selected}`}
                    onClick={() => onChange(withValue(passages, [selected], undefined))}
                  />
                )
              }
            />
          )}
        </GotoEditor.Provider>
      </Widgets.Provider>
    </GroupFrame>
  );
}

/** The field's component must stay the same from one drawing to the next, or it would lose the focus. */
const GotoEditor = createContext<(field: FieldProps) => ComponentChildren>(() => null);
const GotoSlot = (field: FieldProps) => <>{useContext(GotoEditor)(field)}</>;

function GotoField(
  props: FieldProps & { names: readonly string[]; onNew: (name: string) => void },
) {
  const [isAsking, setAsking] = useState(false);
  const value = textOf(props.value);
  return (
    <>
      <ControlFrame
        {...props}
        label="Leads to"
        schema={{}}
        control={(wiring) => (
          <select
            {...wiring}
            value={value}
            onChange={({ currentTarget }) =>
              currentTarget.value === NEW ? setAsking(true) : props.onChange(currentTarget.value)
            }
          >
            <option value="">the end of the talk</option>
            {[...new Set([...props.names, value])].filter(Boolean).map((name) => (
              <option value={name}>{name}</option>
            ))}
            <option value={NEW}>a new passage…</option>
          </select>
        )}
      />
      {isAsking && (
        <AskDialog
          title="New passage"
          label="Name"
          action="Add passage"
          onSubmit={props.onNew}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}

export const dialogueWidget: Widget = {
  Editor: DialogueEditor,
  blank: { start: { text: "", choices: [{ say: "", accept: true }] } },
};
