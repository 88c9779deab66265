import { TIERS, TIER_NAMES, type TierName } from '../../smoke/tiers.ts';

/** Frame times, in seconds, above which a display is struggling and below which it is at ease. */
export interface FrameBudget {
  readonly struggling: number;
  readonly atEase: number;
}

/** A phone that saves its battery draws 30 frames a second, and that is no reason for coarser smoke. */
export const FLAT_BUDGET: FrameBudget = { struggling: 1 / 27, atEase: 1 / 55 };

export function headsetBudget(frameRate: number): FrameBudget {
  return { struggling: 1.15 / frameRate, atEase: 1.03 / frameRate };
}

/** None while the system's own menu lies over a session: its frames are then throttled, whatever the GPU could do. */
export function budgetFor(
  session: Pick<XRSession, 'visibilityState' | 'frameRate'> | null,
): FrameBudget | undefined {
  if (!session) return FLAT_BUDGET;
  return session.visibilityState === 'visible' ? headsetBudget(session.frameRate ?? 72) : undefined;
}

/** Seconds of frames that make one verdict. */
const VERDICT_SECONDS = 1.5;

const BAD_VERDICTS_TO_DROP = 2;
const GOOD_VERDICTS_TO_RISE = 8;

/** A tier that is this many times too slow is left at once. */
const HOPELESS_LOAD = 3;

/** Seconds before a tier that proved too slow is tried again. It grows fourfold with each failure. */
const FIRST_BAN = 120;

/** Solver latencies, in step intervals. Two steps may be under way, and a readback waits a frame or two. */
const STRUGGLING_LATENCY = 3;
const EASY_LATENCY = 0.9;

/** Picks the tier that a device can hold, from its frame times and the solver's latency. It drops soon and rises late. */
export class Governor {
  tier: TierName;
  readonly #first: TierName;
  readonly #ceiling: TierName;
  readonly #bans = new Map<TierName, { until: number; seconds: number }>();
  #frames: number[] = [];
  #latencies: number[] = [];
  #clock = 0;
  #windowStart = 0;
  /** Good verdicts in a row, or bad ones if negative. */
  #streak = 0;

  constructor(tier: TierName, ceiling: TierName) {
    this.tier = this.#first = tier;
    this.#ceiling = ceiling;
  }

  observeStep(latency: number): void {
    this.#latencies.push(latency);
  }

  /** A frame with no budget says nothing of the device, and neither do those of the verdict that it falls in. */
  observeFrame(seconds: number, budget: FrameBudget | undefined): void {
    if (!budget) return this.#beginVerdict();
    this.#frames.push(seconds);
    this.#clock += seconds;
    if (this.#clock - this.#windowStart < VERDICT_SECONDS || this.#frames.length < 3) return;

    // The upper quartile notices dropped frames that a mean would hide, and forgives a single stall.
    const frame = quantile(this.#frames, 0.75);
    const latency = quantile(this.#latencies, 0.5) * TIERS[this.tier].stepsPerSecond;
    // An empty sky, which takes no step, does not show that the device could do more than was guessed.
    const mayRise =
      this.#latencies.length > 0 || TIER_NAMES.indexOf(this.tier) < TIER_NAMES.indexOf(this.#first);
    const isAtEase = mayRise && frame < budget.atEase && latency < EASY_LATENCY;
    this.#beginVerdict();

    const load = Math.max(frame / budget.struggling, latency / STRUGGLING_LATENCY);
    if (load > 1)
      this.#streak = Math.min(this.#streak, 0) - (load > HOPELESS_LOAD ? BAD_VERDICTS_TO_DROP : 1);
    else if (isAtEase) this.#streak = Math.max(this.#streak, 0) + 1;
    else this.#streak = 0;

    if (this.#streak <= -BAD_VERDICTS_TO_DROP) this.#drop();
    if (this.#streak >= GOOD_VERDICTS_TO_RISE) this.#rise();
  }

  #beginVerdict(): void {
    this.#frames.length = this.#latencies.length = 0;
    this.#windowStart = this.#clock;
  }

  #drop(): void {
    const lower = TIER_NAMES[TIER_NAMES.indexOf(this.tier) - 1];
    if (!lower) return;

    const seconds = 4 * (this.#bans.get(this.tier)?.seconds ?? FIRST_BAN / 4);
    this.#bans.set(this.tier, { until: this.#clock + seconds, seconds });
    this.#change(lower);
  }

  #rise(): void {
    if (this.tier === this.#ceiling) return;
    const higher = TIER_NAMES[TIER_NAMES.indexOf(this.tier) + 1];
    if (this.#clock >= (this.#bans.get(higher)?.until ?? 0)) this.#change(higher);
  }

  #change(tier: TierName): void {
    this.tier = tier;
    this.#streak = 0;
  }
}

/** 0 if there are no values. */
function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))] ?? 0;
}
