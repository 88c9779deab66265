import type { Wind } from '../wind/wind.ts';
import { type Flown, recipeOf } from './firing.ts';
import { Flight } from './flight.ts';
import type { Launch } from './launch.ts';
import type { Physics } from './physics.ts';
import { ShellFlight } from './shell-flight.ts';

export function startFlight(launch: Launch, wind: Wind, physics: Physics): Flown {
  const hasCanopy = recipeOf(launch, physics).body === 'canopies';
  return hasCanopy ? new Flight(launch, wind, physics) : new ShellFlight(launch, wind, physics);
}
