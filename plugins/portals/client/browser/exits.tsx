import { byCompass, commandFor, directionOf } from "./directions.ts";

/** With more exits than this, directions go by their short names so that the row fits. */
const ROOMY = 4;

/** A button for each way out, above the input line. */
export const Exits = ({ exits, run }: { exits: string[]; run: (command: string) => void }) => (
  <nav class="exits" aria-label="Exits">
    {exits.toSorted(byCompass).map((exit) => {
      const { name = exit, short, arrow = "◇" } = directionOf(exit) ?? {};
      const terse = exits.length > ROOMY ? short?.toUpperCase() : undefined;
      return (
        <button
          key={exit}
          class={terse && "terse"}
          aria-label={name}
          onClick={() => run(commandFor(exit))}
        >
          <span>{arrow}</span>
          {terse ?? name}
        </button>
      );
    })}
  </nav>
);
