import { closeRoom } from '../../client/network/open-room.ts';
import { RETURNING } from '../../shared/protocol/messages.ts';
import { checkPromises } from './checks.ts';
import { GUEST_STEPS, deafen, orderInHaste } from './guest-steps.ts';
import { HOST_STEPS } from './host-steps.ts';
import { World } from './world.ts';

/** Seconds. No few of them add up to a limit exactly. */
const CLOCK_STEPS = [2.3, 2.3, 21.7, 21.7, 43.1, 337.9, -2.3, -21.7, -3607.3];

async function restart(world, crashes) {
  const clockStep = world.pick([0, ...CLOCK_STEPS]);
  world.notes.push(`the clock moves ${clockStep} s`);
  orderInHaste(world);
  const rooms = world.present.map((guest) => deafen(world, guest));
  await world.restart({ crashes, clockStep });
  for (const room of rooms) closeRoom(room, RETURNING);
}

const STEPS = {
  ...HOST_STEPS,
  ...GUEST_STEPS,
  stepClock(world) {
    const seconds = world.pick(CLOCK_STEPS);
    world.notes.push(`${seconds} s`);
    world.timeOfDay += seconds;
  },
  restart: (world) => restart(world, false),
  crash: (world) => restart(world, true),
};

/** How much likelier than the others these are. */
const WEIGHTS = {
  hostActs: 6,
  beginBody: 3,
  finishBody: 3,
  endSecret: 2,
  join: 3,
  stampede: 2,
  cut: 3,
  order: 6,
  orderAndCut: 2,
  orderAgain: 2,
  stepClock: 5,
  fillSky: 2,
};

const CHOICES = Object.keys(STEPS).flatMap((step) => Array(WEIGHTS[step] ?? 1).fill(step));

/** Gives the steps that it took, and the error if the last of them broke a promise. */
export async function runModel(seed: number, steps: number) {
  const world = new World(seed);
  const trace = [];
  await world.open();
  try {
    while (trace.length < steps) {
      const step = world.pick(CHOICES);
      trace.push({ step, notes: (world.notes = []) });
      await STEPS[step](world);
      await checkPromises(world);
    }
    return { trace };
  } catch (error) {
    return { trace, error };
  } finally {
    for (const guest of world.present) closeRoom(deafen(world, guest));
    await world.close();
  }
}
