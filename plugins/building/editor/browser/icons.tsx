const PATHS: Record<string, string> = {
  map: "M3 3h6v6H3zM15 15h6v6h-6zM15 3h6v6h-6zM9 6h6M18 9v6",
  rooms: "M4 21V4h12v17M2 21h20M12 12v1M16 6h4v15",
  items: "M15 3a6 6 0 1 1-5.6 8.2L3 17.5V21h4v-2.5h2.5V16l3.3-1.4M16.5 7.5h.01",
  npcs: "M12 3a4 4 0 1 1 0 8 4 4 0 0 1 0-8zM4 21a8 7 0 0 1 16 0",
  shops: "M4 9l2-5h12l2 5zM5 9v11h14V9M10 20v-6h4v6",
  quests: "M6 21V4h13l-3 4.5 3 4.5H6",
  overworld: "M2 20l7-13 5 9 3-5 5 9zM17 4h.01",
  socials: "M4 5h16v11H10l-5 4v-4H4z",
  trees: "M12 3v7M5 21v-5h14v5M12 10v11M9 3h6",
  settings: "M4 7h9M17 7h3M4 17h3M11 17h9M15 4v6M9 14v6",
  history: "M12 3a9 9 0 1 1 0 18 9 9 0 0 1 0-18zM12 7v5l3 2",
  help: "M5 4h14v17H7a2 2 0 0 1-2-2zM5 19a2 2 0 0 1 2-2h12M9 8h6",
  skills: "M13 2L5 14h6l-1 8 9-13h-6z",
  zones: "M3 6l6-2 6 2 6-2v14l-6 2-6-2-6 2zM9 4v14M15 6v14",
  play: "M7 4l13 8-13 8z",
  undo: "M9 4L4 9l5 5M4 9h10a5.5 5.5 0 0 1 0 11h-4",
  search: "M10.5 4a6.5 6.5 0 1 1 0 13 6.5 6.5 0 0 1 0-13zM15.5 15.5L21 21",
  add: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  remove: "M6 6l12 12M18 6L6 18",
  more: "M5 12h1M11.5 12h1M18 12h1",
  up: "M6 15l6-6 6 6",
  down: "M6 9l6 6 6-6",
  open: "M7 17L17 7M9 7h8v8",
  fit: "M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5",
  door: "M6 21V3h12v18zM14 12v1",
  locked: "M5 11h14v10H5zM8 11V7a4 4 0 0 1 8 0v4",
  link: "M4 12h16M8 8l-4 4 4 4M16 8l4 4-4 4",
  warning: "M12 3l10 18H2zM12 10v5M12 18h.01",
  other: "M4 6h16M4 12h16M4 18h16",
};

export const Icon = ({ name }: { name: string }) => (
  <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
    <path d={PATHS[name] ?? PATHS.other} />
  </svg>
);

export const IconButton = (props: {
  icon: string;
  label: string;
  onClick: () => void;
  disabled?: boolean;
}) => (
  <button
    type="button"
    class="quiet square"
    aria-label={props.label}
    title={props.label}
    onClick={props.onClick}
    disabled={props.disabled === true}
  >
    <Icon name={props.icon} />
  </button>
);
