import { afterEach, expect, test, vi } from 'vitest';
import { yardstick } from '../../../client/pages/bench/profile.ts';
import { createSolver } from '../../../client/smoke/festival-solver.ts';
import { Commands, compiling, submit } from '../../../client/smoke/gpu/commands.ts';
import { Gpu } from '../../../client/smoke/gpu/gpu.ts';
import { TIERS } from '../../../client/smoke/tiers.ts';
import { STEAM_GRIDS } from '../../../client/stalls/steam/grids.ts';
import { Steam } from '../../../client/stalls/steam/steam.ts';
import { vec3 } from '../../../shared/math/vector.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { openDevice } from '../../support/dawn.ts';
import { logOf } from '../../support/skies.ts';

// Nothing is computed here: Dawn only validates, so every pass of every tier is checked in seconds.
const { device, errors } = await openDevice('null');

afterEach(() => vi.restoreAllMocks());

const SHADERS = import.meta.glob('../../../shaders/**/*.wgsl', {
  query: '?raw',
  import: 'default',
  eager: true,
});

const KITCHEN = { temperature: 8, humidity: 0.8, broth: 95, simmer: 2, lid: vec3(), lidVelocity: vec3() };

function planSmoke(tier) {
  const solver = createSolver(device, tier);
  solver.plan(replaySky(logOf([{ drop: true, origin: vec3(0, 70, -88) }])), 0.2);
  return solver.gpu;
}

async function runSteam(grid) {
  const steam = new Steam(device, grid);
  await steam.step(0.03, KITCHEN);
  await steam.picture(vec3(0, 0, 1), vec3(0, 1, 0));
  return steam.gpu;
}

/** Each makes its dispatches, and gives the `Gpu` that owns their resources. */
const PROGRAMS = {
  ...Object.fromEntries(
    Object.entries(TIERS).map(([name, tier]) => [`${name} smoke`, () => planSmoke(tier)]),
  ),
  'fine steam': () => runSteam(STEAM_GRIDS.fine),
  'coarse steam': () => runSteam(STEAM_GRIDS.coarse),
  'the benchmark': () => ((gpu) => (yardstick(gpu), gpu))(new Gpu(device)),
};

/** A program's dispatches. Those with nothing to do are given one cell, so that they are bound too. */
async function record(program) {
  const run = vi.spyOn(Commands.prototype, 'run');
  const gpu = await program();
  const work = { groups: [1, 1, 1], cells: 1 };
  const dispatches = run.mock.calls.map(([kernel, bindings]) => ({ kernel, bindings, work }));
  run.mockRestore();
  return { dispatches, gpu };
}

const structOf = ({ type }) => [type, type.format].find((part) => part?.isStruct)?.name;

const DECLARED = new Set(
  Object.values(SHADERS).flatMap((code) =>
    Array.from(code.matchAll(/@binding\(\d+\)\s+var(?:<.*?>)?\s+(\w+)/g), ([, name]) => name),
  ),
);

test('every pass gets the resources that it declares, in every program that runs it', async () => {
  const passes = new Set();
  for (const [name, program] of Object.entries(PROGRAMS)) {
    const { dispatches, gpu } = await record(program);
    expect(await faultsOf(dispatches), name).toEqual([]);
    gpu.dispose();
    for (const { kernel } of dispatches) passes.add(`../../../shaders/${kernel.name}.wgsl`);
  }

  const unchecked = Object.keys(SHADERS).filter(
    (path) => SHADERS[path].includes('@compute') && !passes.has(path),
  );
  expect(unchecked, 'Add the program that runs these to PROGRAMS').toEqual([]);
});

/** What WebGPU refuses, and two faults that it lets through: records of another struct, and a name that no pass has. */
async function faultsOf(dispatches) {
  const faults = [];
  await compiling(dispatches);
  try {
    submit(device, dispatches);
  } catch (error) {
    faults.push(error.message);
  }
  await device.queue.onSubmittedWorkDone();
  faults.push(...errors.splice(0));

  const slots = dispatches.flatMap(({ kernel }) => kernel.slots);
  const structs = new Set(slots.map(structOf));
  for (const { kernel, bindings } of dispatches) {
    for (const slot of kernel.slots) {
      // `Records` labels its buffer with its struct.
      const given = bindings[slot.name]?.label;
      if (structs.has(given) && given !== structOf(slot))
        faults.push(`${kernel.name} is given records of ${given} as ${slot.name}.`);
    }
    for (const name of Object.keys(bindings))
      if (!DECLARED.has(name)) faults.push(`${kernel.name} is given ${name}, which no shader declares.`);
  }
  return [...new Set(faults)];
}

test.each([
  ['a missing resource', () => ({ wakes: undefined }), 'needs a resource named wakes'],
  ['a misspelt override', ({ jobs }) => ({ job: jobs }), 'is given job, which no shader declares'],
  ['a buffer for a texture', ({ cells }) => ({ padded: cells }), 'Binding entry'],
  ['records of another struct', ({ puffs }) => ({ wakes: puffs }), 'is given records of Puff as wakes'],
  ['one buffer both read and written', ({ cells }) => ({ table: cells }), 'writable usage'],
])('%s is found', async (_fault, change, message) => {
  const { dispatches, gpu } = await record(PROGRAMS['minimal smoke']);
  const transport = dispatches.find(({ kernel }) => kernel.name === 'density/transport');
  transport.bindings = { ...transport.bindings, ...change(transport.bindings) };
  expect((await faultsOf(dispatches)).join('\n')).toContain(message);
  gpu.dispose();
});
