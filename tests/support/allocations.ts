import { Session } from 'node:inspector/promises';
import { setFlagsFromString } from 'node:v8';

// The compilers remove some allocations, and which ones depends on timing. The interpreter makes them all.
setFlagsFromString('--max-optimized-bytecode-size=0');
setFlagsFromString('--no-maglev');
setFlagsFromString('--no-sparkplug');
setFlagsFromString('--no-lazy-feedback-allocation');
setFlagsFromString('--sampling-heap-profiler-suppress-randomness');

/** The interpreter boxes every fraction, in so many bytes. Compiled code does not, and all objects are larger. */
const BOXED_NUMBER_BYTES = 16;

const OWNERS = { ours: /(?<!tests)\/client\/(xr|render\/camera)\//, library: /\/@pmndrs\// };

/** V8 allocates records of its own for a function in its first calls. */
const WARMING_FRAMES = 20;

/**
 * Bytes of objects, arrays and closures that a frame allocates, by V8's heap profiler. Each is put down to the nearest
 * function on its stack that is in the controls or cameras (`ours`), or in the pointer library.
 */
export async function allocationsOf(frame: () => void) {
  for (let count = 0; count < WARMING_FRAMES; count++) frame();
  const session = new Session();
  session.connect();
  await session.post('HeapProfiler.startSampling', {
    samplingInterval: 8,
    includeObjectsCollectedByMinorGC: true,
    includeObjectsCollectedByMajorGC: true,
  });
  frame();
  const { profile } = await session.post('HeapProfiler.stopSampling');
  session.disconnect();

  const callers = new Map();
  (function visit({ id, callFrame: { url, functionName }, children }, caller) {
    const owner = Object.keys(OWNERS).find((name) => OWNERS[name].test(url));
    callers.set(id, owner ? { owner, place: `${url.split('/').at(-1)} ${functionName}` } : caller);
    for (const child of children) visit(child, callers.get(id));
  })(profile.head, undefined);

  const bytes = { ours: {}, library: {} };
  for (const { nodeId, size } of profile.samples) {
    const { owner, place } = callers.get(nodeId) ?? {};
    if (owner && size > BOXED_NUMBER_BYTES) bytes[owner][place] = (bytes[owner][place] ?? 0) + size;
  }
  return bytes;
}
