import { VIEWPOINTS, eyeOf } from './scene/viewpoints.ts';

/** What a flat screen shows on arrival. */
export const FIRST_VIEW = { ...VIEWPOINTS.bank, eye: eyeOf(VIEWPOINTS.bank) };
