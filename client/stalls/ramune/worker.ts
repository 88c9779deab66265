import { expose, transfer } from 'comlink';
import { stepThrough } from '../common/stepping.ts';
import { Bottle, type BottleInputs } from './bottle.ts';

const bottle = new Bottle();

expose((seconds: number, inputs: BottleInputs): Uint8ClampedArray => {
  bottle.setInputs(inputs);
  stepThrough(seconds, () => bottle.flow.step());
  const picture = bottle.picture();
  return transfer(picture, [picture.buffer]);
});
