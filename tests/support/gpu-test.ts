import { expect, test } from 'vitest';
import { openDevice } from './dawn.ts';

let opened;

/** A test that is given a device, and fails on any validation error. Passes stay compiled from test to test. */
export const gpuTest = test.extend({
  // oxlint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
  device: async ({}, use) => {
    const { device, errors } = await (opened ??= openDevice());
    await use(device);
    await device.queue.onSubmittedWorkDone();
    expect(errors.splice(0)).toEqual([]);
  },
});
