import { expose, transfer } from 'comlink';
import { stepThrough } from '../common/stepping.ts';
import { TANK_STEP, Tank, type TankInputs } from './tank.ts';

const tank = new Tank();

expose((seconds: number, inputs: TankInputs): Uint8ClampedArray => {
  stepThrough(seconds, (left) => {
    const dt = left / Math.max(1, Math.ceil(left / TANK_STEP - 0.1));
    tank.step(dt, inputs);
    return dt;
  });
  const picture = tank.picture();
  return transfer(picture, [picture.buffer]);
});
