import { type Server, matchMaker } from '@colyseus/core';
import { EVENT_ROOM } from '../../shared/protocol/messages.ts';
import { createLog } from '../../shared/sky/log.ts';
import { readLog } from '../../shared/sky/read-log.ts';
import type { WindSettings } from '../../shared/wind/wind.ts';
import { defineEventRoom } from './event-room.ts';
import { EventSky } from './event-sky.ts';
import { type Programme, demoProgramme } from './programme.ts';

export interface EventDefinition {
  /** As in the address `/e/CODE`. */
  readonly code: string;
  readonly title: string;
  /** An unsigned 32-bit integer. */
  readonly seed: number;
  readonly wind: WindSettings;
  /** Without one the sky is empty until a guest fires, and its time starts at 0. */
  readonly programme?: Programme;
}

export const DEMO_EVENT: EventDefinition = {
  code: 'demo',
  title: 'An afternoon by the river',
  seed: 2022,
  wind: { mean: { x: 1.6, y: 0, z: 0 }, shear: 1, gustiness: 0.25 },
  programme: demoProgramme,
};

/** Opens the events to guests. `clock` gives seconds from any origin, and may stand still or jump ahead. */
export function hostEvents(
  gameServer: Server,
  events: readonly EventDefinition[],
  clock: () => number = () => performance.now() / 1000,
): void {
  const skies = new Map<string, EventSky>();
  for (const event of events) {
    if (skies.has(event.code)) throw new Error(`Two events have the code "${event.code}".`);
    // An event's seed and wind head its log, so they are held to the log's limits.
    readLog(createLog(event.seed, event.wind, []));
    skies.set(event.code, new EventSky(event, clock));
  }

  // This method wakes an event's one room. The others would let a client open more, or skip the filter.
  matchMaker.controller.exposedMethods = ['joinOrCreate'];
  gameServer.define(EVENT_ROOM, defineEventRoom(skies)).filterBy(['event']);
}
