import type { PanelData } from "../panel-data.ts";

const NAMES = new Map([
  ["hp", "health"],
  ["mp", "mana"],
  ["mv", "moves"],
  ["sp", "stamina"],
  ["xp", "experience"],
]);

export const Vitals = ({ vitals }: { vitals: NonNullable<PanelData["vitals"]> }) => (
  <div class="vitals">
    {vitals.map(({ name: key, now, most }) => {
      const name = NAMES.get(key) ?? key;
      const share = most > 0 ? Math.min(Math.max(now / most, 0), 1) : 0;
      return (
        <div
          key={key}
          class="vital"
          data-vital={name}
          role="meter"
          aria-label={name}
          aria-valuemin={0}
          aria-valuemax={most}
          aria-valuenow={now}
          aria-valuetext={`${now} of ${most}`}
        >
          <span class="vital-name">{name}</span>
          <span class="vital-number">
            <b>{now}</b>/{most}
          </span>
          <span class="bar">
            <span style={{ width: `${share * 100}%` }} />
          </span>
        </div>
      );
    })}
  </div>
);
