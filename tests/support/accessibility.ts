import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Page } from 'playwright-core';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** What axe-core finds against WCAG 2.2 AA and its own best practices, one line for each element of the page, or of those `within` a selector. */
export async function accessibilityFaults(page: Page, within?: string): Promise<string[]> {
  if (await page.evaluate(() => !globalThis.axe)) await page.evaluate(AXE);
  const violations = await page.evaluate(async (selector) => {
    const results = await globalThis.axe.run(selector ?? document, {
      resultTypes: ['violations'],
      runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa', 'best-practice'],
    });
    return results.violations;
  }, within);
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`),
  );
}
