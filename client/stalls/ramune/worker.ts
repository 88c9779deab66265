import { expose, transfer } from 'comlink';
import { stepThrough } from '../stepping.ts';
import { Bottle, type BottleWishes } from './bottle.ts';

const bottle = new Bottle();

expose((seconds: number, wishes: BottleWishes): Uint8ClampedArray => {
  bottle.hear(wishes);
  stepThrough(seconds, () => bottle.flow.step());
  const picture = bottle.picture();
  return transfer(picture, [picture.buffer]);
});
