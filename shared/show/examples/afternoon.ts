import type { ColorName } from '../../sky/colors.ts';
import { showOf } from '../show.ts';
import { dragonRow, shell, streamerFan } from './phrases.ts';

const RAINBOW: ColorName[] = ['red', 'orange', 'yellow', 'green', 'turquoise', 'blue', 'magenta'];

/** Salutes call the audience, and the first dragons spread out from the middle. */
const OPENING = [
  shell(6, 'salute', -8, ['white']),
  shell(9, 'stepped-salute', 14, ['white']),
  ...dragonRow(13, 0, [-22], ['red']),
  ...dragonRow(16, 0, [-46, 4], ['yellow', 'green']),
  ...dragonRow(19, 0, [-70, 30], ['magenta', 'white']),
  shell(33, 'figure', -66, ['orange']),
  ...streamerFan(39, -10, ['red', 'white', 'red', 'white', 'red']),
];

/** Each effect is shown alone, then in pairs, and the shells grow. */
const BUILD = [
  shell(48, 'chrysanthemum', -40, ['yellow', 'magenta']),
  shell(55, 'willow', 16, ['lime', 'green'], 3),
  shell(63, 'dragons', -58, ['turquoise', 'yellow', 'purple']),
  shell(72, 'chrysanthemum', 0, ['white', 'red'], 3),
  shell(79, 'stepped-salute', -70, ['red', 'yellow', 'green', 'turquoise', 'purple'], 4),
  shell(83, 'figure', 12, ['black']),
  shell(85, 'figure', 30, ['red']),
  shell(91, 'willow', -62, ['purple', 'pink']),
  shell(92, 'willow', 48, ['yellow', 'orange']),
  ...streamerFan(99, -44, ['turquoise', 'white', 'turquoise']),
  ...streamerFan(100, 40, ['pink', 'white', 'pink']),
  shell(106, 'dragons', -8, ['green', 'orange', 'white', 'magenta'], 2.5, { spin: -4.4 }),
  shell(112, 'chrysanthemum', -92, ['red', 'orange', 'yellow'], 4),
  shell(121, 'thunder', -62, ['white']),
  ...streamerFan(126, -30, ['yellow', 'orange', 'red']),
];

/** The largest shell opens alone. A rainbow of dragons sweeps the sky, and two flowers and a thunder crown it. */
const FINALE = [
  shell(132, 'stepped-salute', -62, ['white']),
  shell(136, 'chrysanthemum', -14, ['white', 'yellow', 'magenta'], 5),
  ...dragonRow(152, 0.6, [-80, -64, -48, -32, -16, 0, 16], RAINBOW),
  ...streamerFan(160, 0, ['red', 'orange', 'yellow', 'green', 'purple']),
  shell(167, 'chrysanthemum', -44, ['yellow', 'red']),
  shell(168, 'chrysanthemum', 30, ['white', 'turquoise']),
  shell(173, 'thunder', -2, ['red', 'white']),
  shell(179, 'salute', -62, ['white']),
];

/** The demo's show, composed for a light wind from the left. It leaves three of the sky's places free for guests. */
export const AFTERNOON = showOf([...OPENING, ...BUILD, ...FINALE]);
