import { createRequire } from "node:module";
import { launchChromium } from "../support/chromium.mjs";
import { onTestEnd } from "../support/game-process.ts";

const require = createRequire(import.meta.url);

export const DESKTOP = { viewport: { width: 1360, height: 820 } };
export const PHONE = {
  viewport: { width: 390, height: 780 },
  deviceScaleFactor: 2,
  isMobile: true,
  hasTouch: true,
};

let browser;
afterAll(async () => (await browser)?.close());

/**
 * Opens a page in a profile of its own. The test fails if the page throws, shows a dialog, breaks
 * its content security policy or asks another host for anything.
 */
export async function openPage(url, options = DESKTOP) {
  const context = await (
    await (browser ??= launchChromium())
  ).newContext({ colorScheme: "dark", ...options });
  context.setDefaultTimeout(20_000);
  const page = await context.newPage();
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(`the page threw ${error.stack}`));
  page.on("dialog", (dialog) => {
    complaints.push(`the page showed a dialog: ${dialog.message()}`);
    void dialog.dismiss();
  });
  page.on("console", (message) => {
    if (message.text().includes("Content Security Policy")) complaints.push(message.text());
  });
  page.on("request", (request) => {
    if (![new URL(url).host, ""].includes(new URL(request.url()).host))
      complaints.push(`the page asked for ${request.url()}`);
  });
  onTestEnd(async () => {
    await context.close();
    expect(complaints).toEqual([]);
  });
  await page.goto(url);
  return page;
}

/** What axe-core finds serious or critical on the page as it stands, one line for each element. */
export const seriousFlaws = (page) => axeFlaws(page, ["serious", "critical"]);

export async function axeFlaws(page, impacts = ["minor", "moderate", "serious", "critical"]) {
  await page.evaluate(require("axe-core").source);
  const { violations } = await page.evaluate("axe.run()");
  return violations
    .filter(({ impact }) => impacts.includes(impact))
    .flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    );
}
