import { GRAVITY } from '../../../shared/flight/physics.ts';
import { createRandom } from '../../../shared/math/random.ts';
import { smoothstep } from '../../../shared/math/scalar.ts';
import { type Vec3, addScaled, distance, vec3 } from '../../../shared/math/vector.ts';
import type { SmokeUpdate } from '../../smoke/output/pages.ts';
import { type Splat, packSplats, splatBytes } from '../../smoke/output/splats.ts';
import { POT_RADIUS } from '../common/measures.ts';
import { MOST_PARCELS } from './grids.ts';
import { FAN_RADIUS, type Kitchen, LATENT_HEAT } from './kitchen.ts';

/** Places are metres from the middle of the broth. */
interface Parcel {
  readonly center: Vec3;
  readonly velocity: Vec3;
  radius: number;
}

/** Parcels a second for each unit of `simmer`. */
const PARCEL_RATE = 70;

/** A new parcel's radius in metres, and the share of it that is the broth's saturated air. */
const FIRST_RADIUS = 0.018;
const FIRST_SHARE = 0.42;

/** Metres of radius that a parcel gains for each metre that it travels, and each second. */
const ENTRAINMENT = 0.04;
const SPREADING = 0.005;

/** Metres. A wider parcel is too thin to see. */
const LAST_RADIUS = 0.065;

/** Per second: how fast a parcel takes on the speed of the air around it. */
const DRAG = 2.5;

/** Per metre, for each gram of droplets per cubic metre, as in steam/light.wgsl. */
const EXTINCTION = 0.75;

/** Cubes of its radius that a parcel does not share with its neighbours. */
const OWN_VOLUME = 1.7;

const UP = vec3(0, 1, 0);
const [SUNNY, SHADED] = [0xf6fbff, 0xece2dc];

/** Grams per cubic metre over water: the ideal gas law, with the Magnus formula of Alduchov and Eskridge 1996. */
function saturation(celsius: number): number {
  return (610.94 * Math.exp((17.625 * celsius) / (243.04 + celsius))) / (0.4615 * (celsius + 273.15));
}

/** Grams of droplets per cubic metre, where this share of the air is the broth's and the rest the day's. */
export function dropletsIn(share: number, { temperature, humidity, broth }: Kitchen): number {
  const celsius = temperature + share * (broth - temperature);
  const water = (1 - share) * humidity * saturation(temperature) + share * saturation(broth);
  let droplets = 0;
  // Newton's method, since what condenses warms the air.
  for (let round = 0; round < 3; round++) {
    const warmed = celsius + LATENT_HEAT * droplets;
    const slope = saturation(warmed + 0.5) - saturation(warmed - 0.5);
    droplets = Math.max(0, droplets + (water - droplets - saturation(warmed)) / (1 + LATENT_HEAT * slope));
  }
  return droplets;
}

/** Parcels overlap in a plume, which thins with its cross-section and not with their volume. */
function shareOf({ radius }: Parcel): number {
  return FIRST_SHARE * (FIRST_RADIUS / radius) ** 2;
}

/** Steam with no WebGPU. No flow is solved: parcels rise from the broth and mix with the day, and that gives their droplets. */
export class SteamParcels {
  readonly #random = createRandom(15);
  #parcels: Parcel[] = [];
  #time = 0;
  #due = 0;

  step(dt: number, kitchen: Kitchen): void {
    this.#time += dt;
    for (this.#due += PARCEL_RATE * kitchen.simmer * dt; this.#due >= 1; this.#due--) this.#release(kitchen);
    for (const parcel of this.#parcels) this.#move(parcel, dt, kitchen);
    this.#parcels = this.#parcels.filter(({ radius }) => radius < LAST_RADIUS);
  }

  /** `corner` is the origin of the frame that it is drawn in, from the middle of the broth. */
  picture(kitchen: Kitchen, corner: Vec3): SmokeUpdate {
    const splats = this.#parcels.flatMap((parcel): Splat | [] => {
      const { center, radius } = parcel;
      const neighbours =
        smoothstep(0, 0.06, center.y) * (1 - smoothstep(0.3 * LAST_RADIUS, LAST_RADIUS, radius));
      const amount =
        neighbours * EXTINCTION * dropletsIn(shareOf(parcel), kitchen) * OWN_VOLUME * radius ** 3;
      return amount > 0
        ? { center, direction: UP, length: 1.5 * radius, radius, amount, sunny: SUNNY, shaded: SHADED }
        : [];
    });
    const buffer = new ArrayBuffer(splatBytes(splats.length));
    return {
      time: this.#time,
      pages: [],
      bricks: new Int32Array(),
      texels: new Uint8Array(buffer, 0, 0),
      bricksInUse: 0,
      grids: [],
      splats: { ...packSplats(splats, vec3(), buffer, 0), origin: addScaled(vec3(), vec3(), corner, -1) },
    };
  }

  /** From a few patches that wander over the broth. A lid that is on lets steam out only at its rim. */
  #release({ lid }: Kitchen): void {
    const random = this.#random;
    const patch = Math.floor(5 * random());
    const turn = 1.26 * patch + 0.9 * Math.sin(0.7 * this.#time + 2 * patch) + 0.7 * random();
    const isCovered = Math.hypot(lid.x, lid.z) < 0.08 && lid.y < 0.04;
    if (this.#parcels.length === MOST_PARCELS || (isCovered && random() > 0.12)) return;

    const reach =
      POT_RADIUS * (isCovered ? 1 : 0.5 + 0.3 * Math.sin(1.1 * this.#time + 5 * patch) + 0.15 * random());
    const center = vec3(reach * Math.cos(turn), 0.01 * random(), reach * Math.sin(turn));
    this.#parcels.push({ center, velocity: vec3(), radius: FIRST_RADIUS * (1 + 0.2 * random()) });
  }

  #move(parcel: Parcel, dt: number, { temperature, broth, lid, fan }: Kitchen): void {
    const { center, velocity } = parcel;
    const { x, y, z } = center;
    const time = this.#time;
    // Eddies that climb with the plume, and the air that it draws in at its foot.
    const sway = 0.04 + 0.5 * Math.min(y, 0.4);
    const air = vec3(
      sway * Math.sin(15 * y - 4 * time + 9 * z + 2 * Math.sin(1.3 * time + 11 * x)) - 0.3 * x,
      0.5 * sway * Math.sin(19 * x + 2.3 * time),
      sway * Math.cos(13 * y - 3.3 * time + 10 * x) - 0.3 * z,
    );
    if (fan)
      addScaled(
        air,
        air,
        fan.velocity,
        1.5 - 1.5 * smoothstep(FAN_RADIUS, 2.5 * FAN_RADIUS, distance(center, fan.place)),
      );

    addScaled(velocity, velocity, addScaled(air, air, velocity, -1), 1 - Math.exp(-DRAG * dt));
    velocity.y += (dt * GRAVITY * shareOf(parcel) * (broth - temperature)) / (temperature + 273.15);

    // Under a raised lid it turns outward.
    const fromLid = Math.hypot(x - lid.x, z - lid.z) + 1e-6;
    if (fromLid < 0.95 * POT_RADIUS && y < lid.y && y + velocity.y * dt > lid.y - 0.02) {
      addScaled(velocity, velocity, vec3(x - lid.x, 0, z - lid.z), velocity.y / fromLid);
      velocity.y = 0;
    }
    addScaled(center, center, velocity, dt);
    parcel.radius += (SPREADING + ENTRAINMENT * Math.hypot(velocity.x, velocity.y, velocity.z)) * dt;
  }
}
