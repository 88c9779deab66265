import { setPriority } from 'node:os';
import { PHYSICS } from '../../shared/flight/physics.ts';
import { timetable } from '../../shared/flight/timetable.ts';
import { answerParent } from './child.ts';
import { newHearing } from './hearing.ts';

// A process that holds a share of the load's clients, and answers its parent's messages in order.

// The SDK then takes the `ws` package, which costs far less than Node's own WebSocket.
delete globalThis.WebSocket;
const { joinLoadGuest } = await import('./guest.ts');

const JOINING_AT_ONCE = 8;

/** Seconds from a count of the dragons to the next, and from there to a launch. */
const FORESIGHT = 0.7;

// Real guests have machines of their own, and take no core from the server.
setPriority(10);

const guests = [];
const tally = { dropped: 0, refused: 0, seenAfter: [], waits: [] };
const hearing = newHearing();
let usage;

const ORDERS = {
  async join({ indices, decodedShare, ...event }) {
    async function joinNext() {
      for (let index; (index = indices.shift()) !== undefined;) {
        const decodes = (0.618034 * index) % 1 < decodedShare;
        await joinLoadGuest(index, { ...event, tally, hearing, decodes }).then(
          (guest) => guests.push(guest),
          (error) => console.error(`Guest ${index} could not join: ${error.message}`),
        );
      }
    }
    await Promise.all(Array.from({ length: JOINING_AT_ONCE }, joinNext));
    return guests.length;
  },
  /** Asked only of the process that holds guest 0, who always decodes. */
  countDragons() {
    const { dragons, time } = guests.find(({ index }) => index === 0).state;
    const burns = [...dragons.values()].map(({ launch }) => timetable(launch, PHYSICS));
    const soon = time + PHYSICS.shell.fuseSeconds + FORESIGHT;
    return {
      burningNow: burns.filter(({ burstAt, burnOutAt }) => burstAt <= time && time < burnOutAt).length,
      burningSoon: burns.filter(({ burnOutAt }) => burnOutAt > soon).length,
    };
  },
  begin({ beganAt }) {
    hearing.beganAt = beganAt;
    usage = process.cpuUsage();
    tally.seenAfter = [];
    for (const guest of guests) guest.bytes = 0;
  },
  end() {
    const { user, system } = process.cpuUsage(usage);
    return { ...tally, hearing, bytes: guests.map(({ bytes }) => bytes), cpuSeconds: (user + system) / 1e6 };
  },
};

answerParent(ORDERS);
