import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/** A loopback proxy that delays, stalls and cuts. `delay` gives the milliseconds for each chunk, each way. `port` may be a function. */
export async function startRelay(port, { delay = () => 0 } = {}) {
  const pairs = new Set();
  let isDown = false;

  function carry(from, to, pair) {
    let passed = Promise.resolve();
    const later = (act) => {
      const due = new Promise((resolve) => setTimeout(resolve, delay()));
      passed = passed.then(() => due).then(() => pair.isStalled || act());
    };
    from.on('data', (chunk) => later(() => to.write(chunk)));
    from.on('close', () => later(() => to.end())).on('error', () => {});
  }

  const relay = createServer({ noDelay: true }, (near) => {
    if (isDown) return near.destroy();
    const pair = {
      near,
      far: connect({ port: typeof port === 'function' ? port() : port, host: '127.0.0.1', noDelay: true }),
      isStalled: false,
    };
    pairs.add(pair);
    carry(pair.near, pair.far, pair);
    carry(pair.far, pair.near, pair);
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');

  const cut = () => pairs.forEach(({ near, far }) => [near, far].map((socket) => socket.destroy()));
  onTestFinished(() => {
    cut();
    relay.close();
  });
  return {
    url: `http://127.0.0.1:${relay.address().port}`,
    cut,
    /** The open connections stay open, and carry nothing ever again. New ones pass. */
    stall: () => pairs.forEach((pair) => (pair.isStalled = true)),
    /** The open connections still reach the server, but nothing more is read from it. */
    deafen: () => pairs.forEach(({ far }) => far.pause()),
    /** As a phone with no network, until `up`. */
    down: () => ((isDown = true), cut()),
    up: () => (isDown = false),
  };
}
