import { th } from './text.ts';

/** Such as "30 m left". */
export function describeAcross(x: number): string {
  const metres = Math.round(Math.abs(x));
  return metres === 0 ? th('cue.middle') : th(x < 0 ? 'cue.left' : 'cue.right', { metres });
}

/** Such as "20 m further back". */
export function describeDepth(z: number): string {
  const metres = Math.round(Math.abs(z));
  return metres === 0 ? th('cue.usualDepth') : th(z < 0 ? 'cue.back' : 'cue.forward', { metres });
}

export function describeLean(degrees: number): string {
  return degrees === 0
    ? th('cue.upright')
    : th(degrees < 0 ? 'cue.leansLeft' : 'cue.leansRight', { degrees: Math.abs(degrees) });
}
