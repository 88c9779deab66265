import { AFTERNOON } from './afternoon.ts';
import { CELEBRATION } from './celebration.ts';
import { CONTEST } from './contest.ts';

/** Shows to start from. Each fits a headset. */
export const EXAMPLES = { afternoon: AFTERNOON, contest: CONTEST, celebration: CELEBRATION } as const;

export type ExampleName = keyof typeof EXAMPLES;

export const EXAMPLE_NAMES = Object.keys(EXAMPLES) as ExampleName[];
