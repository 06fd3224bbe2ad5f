import type { Quest } from "../panel-data.ts";

interface Props {
  quests: readonly Quest[];
  run(this: void, command: string): void;
}

/** Each quest under way, with what to do next. Its name opens its page of the journal. */
export const Quests = ({ quests, run }: Props) => (
  <ul class="quests">
    {quests.map(({ name, task, count, of }) => (
      <li key={name}>
        <button onClick={() => run(`journal ${name}`)}>{name}</button>
        <p>
          {task}
          {of > 1 && ` (${count} of ${of})`}
        </p>
      </li>
    ))}
  </ul>
);
