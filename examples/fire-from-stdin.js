// Fires a dragon for each line of its input, with the line as its name.
//   printf 'Hana\nRen\n' | node fire-from-stdin.js http://127.0.0.1:2567 demo
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { COLOR_NAMES, LONGEST_NAME, joinEvent } from 'enryu/client';

const [endpoint = 'http://127.0.0.1:2567', code = 'demo'] = process.argv.slice(2);
const connection = await joinEvent(code, { endpoint });

/**
 * Resolves once the dragon is in the air, however long the queue.
 * @param {import('enryu/client').LaunchRequest} request
 * @returns {Promise<string>}
 */
async function fire(request) {
  /** @type {Exclude<import('enryu/client').LaunchUpdate, { status: 'queued' }>} */
  const result = await new Promise((resolve) =>
    connection.launch(request, (update) => update.status !== 'queued' && resolve(update)),
  );
  if (result.status === 'launched') return `launched as dragon ${result.dragonId}`;
  if (result.code !== 'too-frequent' && result.code !== 'cooling-down') return `refused. ${result.reason}`;
  await setTimeout(1000 * (result.seconds ?? 1));
  return fire(request);
}

let count = 0;
for await (const line of createInterface({ input: process.stdin })) {
  const color = COLOR_NAMES[count++ % COLOR_NAMES.length];
  console.log(`${line}: ${await fire({ color, spin: 4.2, name: line.slice(0, LONGEST_NAME) })}`);
}
connection.leave();
