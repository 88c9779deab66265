import { forSize } from '../../shared/effects/recipe.ts';
import type { Physics } from '../../shared/flight/physics.ts';
import { type Vec3, vec3 } from '../../shared/math/vector.ts';
import { rowOf } from '../../shared/show/show.ts';
import type { Order } from '../../shared/sky/order.ts';
import { type Neighbour, meritOf, reachOf } from './mortars.ts';
import type { FlownSky } from './sky-flight.ts';

// Each size has its own row of mortars, so places are worked out as the audience sees them: in metres aside for each
// metre away.

/** How far to either side a row may reach, and still be in the first view. */
const WIDEST = 0.7;

/** Metres of the row that one canopy takes, and a burst of size 2.5, unless the row is too short for all. */
const CANOPY_WIDTH = 22;
const BURST_WIDTH = 50;

/** The places tried for a row, as shares of the room that it leaves. */
const SHIFTS = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];

function metresWide(order: Order, physics: Physics): number {
  const isBurst = physics.recipes[order.effect].body === 'shell';
  return isBurst ? BURST_WIDTH * forSize(physics.scales, order.size) : CANOPY_WIDTH + 2 * reachOf(order);
}

/** Where a salvo's shells leave from: side by side from left to right, in the clearest stretch of the sky. */
export function chooseRow(
  orders: readonly Order[],
  neighbours: readonly Neighbour[],
  sky: Pick<FlownSky, 'wind' | 'physics' | 'time'>,
): Vec3[] {
  const depths = orders.map((order) => -rowOf(order, sky.physics));
  const widths = orders.map((order, index) => metresWide(order, sky.physics) / depths[index]);
  const whole = widths.reduce((sum, width) => sum + width);
  const squeeze = Math.min(1, (2 * WIDEST) / whole);

  const merits = orders.map((order) => meritOf(order, neighbours, sky));
  const rows = SHIFTS.map((shift) => {
    let left = shift * (2 * WIDEST - squeeze * whole) - WIDEST;
    const sites = widths.map((width, index) => {
      const middle = left + (squeeze * width) / 2;
      left += squeeze * width;
      return vec3(Math.round(middle * depths[index]) + 0, 0, -depths[index]);
    });
    return { sites, merit: sites.reduce((sum, site, index) => sum + merits[index](site), 0) };
  });
  return rows.reduce((best, row) => (row.merit > best.merit ? row : best)).sites;
}
