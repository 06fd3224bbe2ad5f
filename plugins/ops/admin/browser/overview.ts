import type { Sample } from "../history.ts";
import type { OverviewData } from "../panels/overview.ts";
import { drawChart } from "./chart.ts";

const POLL_MS = 2500;
const HOUR_MS = 3_600_000;

const all = (selector: string) => [...document.querySelectorAll<HTMLElement>(selector)];

async function ask(after: number): Promise<OverviewData | undefined> {
  try {
    const signal = AbortSignal.timeout(4 * POLL_MS);
    const response = await fetch(`/admin/overview/data?after=${after}`, { signal });
    // The login has ended, and the page itself leads to the form.
    if (response.status === 403) location.reload();
    return response.ok ? ((await response.json()) as OverviewData) : undefined;
  } catch {
    return undefined;
  }
}

function showProblems(problems: readonly string[]): void {
  for (const notice of all("[data-problems]")) notice.hidden = problems.length === 0;
  // Text that has not changed is left alone, so that it can be selected and copied.
  if (
    all("[data-problems] li")
      .map((item) => item.textContent)
      .join() === problems.join()
  )
    return;
  const items = problems.map((textContent) =>
    Object.assign(document.createElement("li"), { textContent }),
  );
  document.querySelector("[data-problems] ul")?.replaceChildren(...items);
}

/** Keeps the overview's figures and charts up to date, for as long as the page is open. */
export async function followOverview(): Promise<void> {
  const charts = all("[data-chart]").map(drawChart);
  let samples: Sample[] = [];
  for (; ; await new Promise((resolve) => setTimeout(resolve, POLL_MS))) {
    if (document.hidden) continue;
    const data = await ask(samples.at(-1)?.at ?? 0);
    for (const warning of all("[data-offline]")) warning.hidden = data !== undefined;
    if (!data) continue;
    for (const fact of all("[data-fact]"))
      fact.textContent = data.facts[fact.dataset.fact ?? ""] ?? "";
    showProblems(data.problems);
    const newest = data.samples.at(-1);
    if (!newest) continue;
    samples = [...samples, ...data.samples].filter(({ at }) => at > newest.at - HOUR_MS);
    for (const show of charts) show(samples);
  }
}
