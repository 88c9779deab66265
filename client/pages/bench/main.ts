import '../../base/text/other-pages.ts';
import { type BenchmarkResult, runBenchmark } from './benchmark.ts';
import { tableOf } from './table.ts';

const run = document.querySelector<HTMLButtonElement>('#run')!;
const status = document.querySelector('[role=status]')!;
const alert = document.querySelector('[role=alert]')!;
const results = document.querySelector<HTMLElement>('#results')!;

function show(result: BenchmarkResult): void {
  const body = document.querySelector('tbody')!;
  body.replaceChildren();
  for (const cells of tableOf(result)) {
    const row = body.insertRow();
    row.dataset.verdict = cells[3];
    for (const text of cells) row.insertCell().textContent = text;
  }

  const json = JSON.stringify(
    result,
    (_, value) => (typeof value === 'number' ? +value.toPrecision(4) : value),
    2,
  );
  document.querySelector('pre')!.textContent = json;
  document.querySelector<HTMLAnchorElement>('#save')!.href =
    `data:application/json,${encodeURIComponent(json)}`;
  results.hidden = false;
}

run.addEventListener('click', async () => {
  run.disabled = results.hidden = true;
  alert.textContent = '';
  try {
    show(await runBenchmark((doing) => (status.textContent = `${doing}…`)));
  } catch (error) {
    alert.textContent = `The benchmark stopped. ${(error as Error).message}`;
  } finally {
    status.textContent = '';
    run.disabled = false;
  }
});
