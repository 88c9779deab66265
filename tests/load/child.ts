import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

/** Starts a script of this folder that calls `answerParent`. Gives the function that asks it for one of its orders. */
export async function startChild(script, execArgv = []) {
  const child = fork(join(import.meta.dirname, script), { execArgv, stdio: ['ignore', 2, 2, 'ipc'] });
  child.on('exit', () => process.exit(1));
  await once(child, 'message');
  return async (order, details) => {
    child.send({ order, details });
    return (await once(child, 'message'))[0].answer;
  };
}

export function answerParent(orders) {
  process.on('message', async ({ order, details }) => process.send({ answer: await orders[order](details) }));
  process.on('disconnect', () => process.exit());
  process.send({});
}
