import { expose } from 'comlink';
import { type Sun, placeSun } from '../../../shared/sky/sun.ts';
import type { Paint } from './paint.ts';
import { takeSun } from './palette.ts';
import { createRiverside } from './riverside.ts';

function paintUnder(sun: Sun): Paint {
  placeSun(sun);
  takeSun();
  return createRiverside().paint();
}

export type PaintUnder = typeof paintUnder;

expose(paintUnder);
