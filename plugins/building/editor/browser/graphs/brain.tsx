import { useContext, useState } from "preact/hooks";
import type { Path, Schema } from "../../wire.ts";
import { FormComplaints, type FieldProps } from "../form/context.ts";
import { openMenu } from "../form/controls.tsx";
import { describeValue } from "../form/draft.tsx";
import { Field, GroupField, type Widget } from "../form/field.tsx";
import { GroupFrame } from "../form/frames.tsx";
import { blankOf, linked } from "../form/shapes.ts";
import { useAnswer } from "../hooks.ts";
import { IconButton } from "../icons.tsx";
import { get } from "../server.ts";
import { state } from "../store.ts";
import { listOf, moved, recordOf, startsWith, valueAt, withValue } from "../values.ts";
import { titleOf } from "../words.ts";
import {
  BRANCHES,
  flatten,
  readNode,
  stepsByNode,
  type BrainNode,
  type Step,
} from "./brain-nodes.ts";
import { Graph } from "./graph.tsx";

interface Decision {
  at: number;
  topic: string;
  by?: string;
  text?: string;
  acted: boolean;
  steps: Step[];
}

const NUMBER: Schema = { type: "number" };
const STEERING: Record<string, Schema | undefined> = {
  not: undefined,
  tree: { "x-reference": "trees" },
  cooldown: {
    anyOf: [NUMBER, { properties: { for: NUMBER, per: { type: "string" } }, required: ["for"] }],
    description: "Milliseconds.",
  },
};
const MODIFIERS = {
  delay: {
    anyOf: [NUMBER, { type: "array", items: NUMBER }],
    description: "Milliseconds before an action, or the least and the most.",
  },
  weight: { ...NUMBER, description: "How likely random is to choose it." },
  self: { type: "boolean", description: "It also runs for what this brain did itself." },
};

const idOf = (path: Path) => `/${path.join("\n")}`;
const typeOf = (name: string) => state.overview?.nodes.find((type) => type.name === name);
const argsOf = (name: string) => {
  const args = typeOf(name)?.args;
  return args ? linked(args) : STEERING[name];
};

function blankNode(name: string): unknown {
  const args = argsOf(name);
  if (Object.hasOwn(BRANCHES, name)) return { [name]: [] };
  return name === "not" ? { not: blankNode("hears") } : args ? { [name]: blankOf(args) } : name;
}

function TypeSelect({
  label,
  value,
  onPick,
}: {
  label: string;
  value?: string;
  onPick: (name: string) => void;
}) {
  const ofKind = (kind: string) =>
    state.overview?.nodes
      .filter((type) => type.kind === kind)
      .map(({ name }) => name)
      .sort() ?? [];
  const groups = {
    Steering: [...Object.keys(BRANCHES), ...Object.keys(STEERING)],
    Conditions: ofKind("condition"),
    Actions: ofKind("action"),
  };
  return (
    <select
      aria-label={label}
      value={value ?? ""}
      onKeyDown={openMenu}
      onChange={(event) => onPick(event.currentTarget.value)}
    >
      {!Object.values(groups)
        .flat()
        .includes(value ?? "") && <option value={value ?? ""}>{value ?? `${label}…`}</option>}
      {Object.entries(groups).map(([group, names]) => (
        <optgroup label={group}>
          {names.map((name) => (
            <option value={name}>{name}</option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}

/** A behaviour tree, with the path of one of its latest decisions lit. */
function BrainEditor(props: FieldProps) {
  const { value: tree, path, onChange } = props;
  const [picked, pick] = useState(idOf([]));
  const [shownAt, show] = useState<number>();
  const complaints = useContext(FormComplaints);
  const query = { table: path[0] ?? "", id: `${state.zone?.id}:${path[1]}` };
  const decisions =
    useAnswer(() => get<Decision[]>("decisions", query), [query.id], { every: 1500 }) ?? [];

  const root = readNode(tree);
  const all = flatten(root);
  const decision = decisions.find(({ at }) => at === shownAt) ?? decisions[0];
  const steps = stepsByNode(root, decision?.steps ?? []);
  const node = all.find((each) => idOf(each.path) === picked) ?? root;
  const parent = all.find(({ children }) => children.includes(node));
  const index = parent?.children.indexOf(node) ?? 0;
  const args = argsOf(node.name);

  const put = (at: Path, value: unknown, select = node.path) => {
    onChange(withValue(tree, at, value));
    pick(idOf(select));
  };
  const insert = (list: Path, at: number, name: string) =>
    put(list, listOf(valueAt(tree, list)).toSpliced(at, 0, blankNode(name)), [...list, String(at)]);
  const move = (list: Path, to: number) =>
    put(list, moved(listOf(valueAt(tree, list)), index, to), [...list, String(to)]);
  const rewrite = (value: unknown, modifiers = node.modifiers) =>
    put(node.path, { [node.name]: value ?? true, ...modifiers });
  const retype = (name: string) =>
    put(
      node.path,
      Object.hasOwn(BRANCHES, name)
        ? { [name]: node.list ? node.value : [valueAt(tree, node.path)] }
        : blankNode(name),
    );
  const verdictOf = (each: BrainNode) =>
    steps.has(each) ? (steps.get(each)?.ok ? "yes" : "no") : "";
  const isWrong = (each: BrainNode) =>
    complaints.some(
      ({ path: at = [] }) =>
        startsWith(at, [...path, ...each.path]) &&
        !each.children.some((child) => startsWith(at, [...path, ...child.path])),
    );
  const summaryOf = ({ name, value, children }: BrainNode) =>
    BRANCHES[name] ??
    (children.length > 0 || value === true || value === undefined ? "" : describeValue(value));

  return (
    <GroupFrame {...props} schema={{}} drawn={[]}>
      {decisions.length > 0 ? (
        <label class="decision">
          <span>Lit:</span>
          <select
            onChange={({ currentTarget }) =>
              show(
                currentTarget.selectedIndex > 0
                  ? decisions[currentTarget.selectedIndex]?.at
                  : undefined,
              )
            }
          >
            {decisions.map((each) => (
              <option selected={each === decision}>
                {new Date(each.at).toLocaleTimeString()}: {each.topic}
                {each.by && ` by ${each.by}`}
                {each.text && `, “${each.text.slice(0, 40)}”`}
                {!each.acted && " (did nothing)"}
              </option>
            ))}
          </select>
        </label>
      ) : (
        <p class="hint">Play beside it, and the path of its last decision lights up here.</p>
      )}
      <Graph
        label="The tree"
        isTree
        width={380}
        selected={idOf(node.path)}
        onSelect={pick}
        edges={all.flatMap((each) =>
          each.children.map((child) => ({
            from: idOf(each.path),
            to: idOf(child.path),
            tone: verdictOf(child),
          })),
        )}
        nodes={all.map((each) => ({
          id: idOf(each.path),
          height: 30,
          tone: `thought ${typeOf(each.name)?.kind ?? "steering"} ${verdictOf(each)} ${isWrong(each) ? "wrong" : ""}`,
          content: [<b>{each.name}</b>, <span>{summaryOf(each)}</span>, <i>{verdictOf(each)}</i>],
        }))}
      />
      <div
        class="field group card"
        role="group"
        aria-label="The selected node"
        key={idOf(node.path) + node.name}
      >
        <div class="head wrap">
          <TypeSelect label="Type of node" value={node.name} onPick={retype} />
          {node.list && (
            <TypeSelect
              label="Add a child"
              onPick={(name) => insert(node.list ?? [], node.children.length, name)}
            />
          )}
          {parent?.list && [
            <TypeSelect
              label="Add after"
              onPick={(name) => insert(parent.list ?? [], index + 1, name)}
            />,
            <span class="spacer" />,
            <IconButton
              icon="up"
              label="Move the node up"
              disabled={index === 0}
              onClick={() => move(parent.list ?? [], index - 1)}
            />,
            <IconButton
              icon="down"
              label="Move the node down"
              disabled={index === parent.children.length - 1}
              onClick={() => move(parent.list ?? [], index + 1)}
            />,
            <IconButton
              icon="remove"
              label="Remove the node"
              onClick={() => put(node.path, undefined, parent.path)}
            />,
          ]}
        </div>
        {steps.get(node)?.why && <p class="hint">Last time: {steps.get(node)?.why}</p>}
        <FormComplaints.Provider value={[]}>
          {args && (
            <Field
              schema={args}
              value={node.value ?? true}
              onChange={rewrite}
              path={["node", node.name, "value"]}
              label={titleOf(node.name)}
            />
          )}
          {parent && (
            <GroupField
              schema={{}}
              shape={{ kind: "group", properties: MODIFIERS, required: [] }}
              value={node.modifiers}
              onChange={(modifiers) => rewrite(node.value, recordOf(modifiers))}
              path={["node"]}
              label="Timing and chance"
              isBare
            />
          )}
        </FormComplaints.Provider>
      </div>
    </GroupFrame>
  );
}

export const brainWidget: Widget = {
  Editor: BrainEditor,
  blank: { first: [{ conditional: [{ hears: "hello" }, { say: "Hello." }] }] },
};
