import { Command } from 'commander';
import buildClient from '../../scripts/build-client.ts';
import { startServer } from '../../server/start.ts';
import { launchBrowser, watchPage } from '../support/browser.ts';

const LONGEST_RUN = 30 * 60_000;

const { json } = new Command('npm run -s bench --')
  .description('Runs the page /bench in a headless browser, on its software GPU.')
  .option('--json', 'print one JSON object instead of a table, and exit with 0 whatever is missed')
  .parse()
  .opts();

function printTable(rows: string[][]) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const [name, ...cells] of rows) {
    console.log(
      [name.padEnd(widths[0]), ...cells.map((cell, at) => cell.padStart(widths[at + 1]))]
        .join('  ')
        .trimEnd(),
    );
  }
}

await buildClient();
const server = await startServer({ port: 0 });
const browser = await launchBrowser({ webgpu: true });
try {
  const page = await browser.newPage();
  const problems = watchPage(page);
  await page.goto(`${server.url}/bench`);
  await page.exposeFunction('say', (doing: string) => doing && console.error(doing));
  await page.getByRole('status').evaluate((status) => {
    new MutationObserver(() => globalThis.say(status.textContent)).observe(status, { childList: true });
  });

  await page.getByRole('button', { name: 'Run the benchmark' }).click();
  await page.waitForFunction(() => !document.querySelector('#run').disabled, null, {
    timeout: LONGEST_RUN,
    polling: 1000,
  });
  const failures = [await page.getByRole('alert').textContent(), ...problems].filter(Boolean);
  if (failures.length > 0) throw new Error(failures.join('\n'));

  const rows = await page.$$eval('tr', (all) =>
    all.map(({ cells }) => [...cells].map((cell) => cell.textContent)),
  );
  const missed = rows.filter((row) => row[3] === 'missed');
  if (json) console.log(await page.locator('pre').textContent());
  else printTable(rows);

  if (!json && missed.length > 0) {
    console.log(
      `\nMissed: ${missed.map(([name, value, target]) => `${name} is ${value}, not ${target}`).join('; ')}.`,
    );
    process.exitCode = 1;
  }
} finally {
  await browser.close();
  await server.close();
}
