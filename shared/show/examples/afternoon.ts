import type { ColorName } from '../../effects/colors.ts';
import { showOf } from '../show.ts';
import { dragonRow, mineRow, shell, starmine, streamerFan } from './phrases.ts';

const RAINBOW: ColorName[] = [
  'red',
  'orange',
  'yellow',
  'lime',
  'green',
  'turquoise',
  'blue',
  'purple',
  'magenta',
];

/** Salutes call the audience, and the first dragons spread out from the middle. */
const OPENING = [
  shell(4, 'salute', -8, ['white']),
  shell(5.5, 'stepped-salute', 30, ['white']),
  ...mineRow(7.5, 0.25, [-60, -30, 0, 30, 60], ['red', 'white']),
  ...dragonRow(9, 0, [-36], ['red']),
  ...dragonRow(11, 0, [-55, -17], ['yellow', 'yellow']),
  ...dragonRow(13, 0, [-74, 2], ['green', 'green']),
  ...dragonRow(15, 0, [-93, 21], ['magenta', 'magenta']),
  ...dragonRow(17, 0, [-112, 40], ['white', 'white']),
  shell(22, 'figure', -90, ['orange']),
  ...streamerFan(26, -10, ['red', 'white', 'red', 'white', 'red']),
  shell(31, 'chrysanthemum', -70, ['yellow', 'magenta'], 3),
  shell(32, 'chrysanthemum', 70, ['yellow', 'magenta'], 3),
  shell(38, 'heart-chrysanthemum', -10, ['red', 'white'], 4),
];

/** Each effect is shown alone or in a pair, and the shells grow. Dragons hang beneath them throughout. */
const BUILD = [
  shell(43, 'changing-dragon', -100, ['red', 'yellow', 'green', 'turquoise']),
  shell(44, 'changing-dragon', 40, ['turquoise', 'green', 'yellow', 'red'], 2.5, { spin: -4.2 }),
  shell(48, 'willow', -75, ['lime', 'green'], 3),
  shell(49, 'willow', 65, ['yellow', 'orange'], 3),
  shell(55, 'thousand-flowers', -10, ['red', 'yellow', 'turquoise', 'white', 'magenta'], 4),
  ...mineRow(60, 0.3, [-75, -50, -25, 0, 25, 50, 75], RAINBOW),
  shell(64, 'dragons', -40, ['turquoise', 'yellow', 'purple', 'yellow', 'turquoise']),
  shell(69, 'peony', -120, ['pink', 'magenta'], 4),
  shell(70, 'peony', 110, ['white', 'turquoise'], 4),
  shell(75, 'stepped-salute', -20, ['red', 'yellow', 'green', 'turquoise', 'purple'], 4),
  shell(78, 'shape', 45, ['pink', 'red'], 3),
  shell(79, 'figure', -70, ['black']),
  shell(80, 'figure', -50, ['red']),
  shell(85, 'willow', 0, ['purple', 'pink'], 5),
  ...dragonRow(
    90,
    0.5,
    [-120, -100, -80, 0, 20, 40],
    ['orange', 'white', 'green', 'green', 'white', 'orange'],
  ),
  shell(96, 'thousand-flowers', -80, ['yellow', 'orange', 'red'], 3),
  shell(97, 'thousand-flowers', 70, ['white', 'turquoise', 'lime'], 3),
  ...streamerFan(101, -44, ['turquoise', 'white', 'turquoise']),
  ...streamerFan(102, 40, ['pink', 'white', 'pink']),
  shell(107, 'chrysanthemum', -10, ['white', 'yellow', 'magenta'], 5),
  shell(112, 'changing-dragon', -90, ['white', 'pink', 'magenta', 'purple']),
  shell(113, 'changing-dragon', 40, ['white', 'yellow', 'orange', 'red'], 2.5, { spin: -4.2 }),
  shell(117, 'heart-chrysanthemum', -140, ['yellow', 'green'], 5),
  shell(118, 'heart-chrysanthemum', 130, ['turquoise', 'red'], 5),
  shell(124, 'thunder', -10, ['white'], 3),
];

/** A rainbow of dragons sweeps the sky, and a starmine quickens over it. The last dragons burn on into the next opening. */
const FINALE = [
  ...dragonRow(128, 0.5, [-120, -101, -82, -63, -44, -25, -6, 13, 32], RAINBOW),
  ...mineRow(134, 0.2, [75, 50, 25, 0, -25, -50, -75], ['white', 'red']),
  ...starmine(137, 10, 12, [
    ['chrysanthemum', 2.5, 'white', 'red'],
    ['peony', 3, 'yellow'],
    ['chrysanthemum', 3, 'yellow', 'green'],
  ]),
  ...starmine(147, 15, 27, [
    ['chrysanthemum', 3, 'yellow', 'magenta'],
    ['peony', 2.5, 'turquoise', 'white'],
    ['chrysanthemum', 3, 'white', 'red'],
    ['thousand-flowers', 3, 'orange', 'lime', 'white'],
    ['chrysanthemum', 2.5, 'lime', 'green'],
    ['heart-chrysanthemum', 3, 'purple', 'yellow'],
    ['chrysanthemum', 3, 'orange', 'red'],
  ]),
  ...dragonRow(156, 0, [-135, 55], ['white', 'white']),
  ...mineRow(162, 0, [-80, -40, 0, 40, 80], ['yellow', 'orange']),
  shell(165, 'chrysanthemum', -150, ['white', 'turquoise'], 5),
  shell(165.6, 'chrysanthemum', 150, ['white', 'magenta'], 5),
  shell(167, 'heart-chrysanthemum', 0, ['red', 'yellow'], 5),
  shell(172, 'thunder', 0, ['red', 'white'], 3),
  ...dragonRow(174, 0, [-120, -90, 10, 40], ['red', 'white', 'white', 'red']),
  shell(176, 'salute', -10, ['white'], 3),
];

/** The demo's show, composed for a light wind from the left. */
export const AFTERNOON = showOf([...OPENING, ...BUILD, ...FINALE]);
