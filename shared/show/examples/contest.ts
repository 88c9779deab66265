import { showOf } from '../show.ts';
import { shell } from './phrases.ts';

/** As at a daytime contest: two makers fire five shells each, one at a time, and a salute calls each maker. */
export const CONTEST = showOf([
  shell(5, 'salute', 0, ['white']),
  shell(10, 'dragon', -30, ['red']),
  shell(20, 'chrysanthemum', -60, ['white', 'purple'], 3),
  shell(31, 'willow', 30, ['yellow', 'lime'], 3),
  shell(43, 'dragons', -60, ['red', 'white', 'red']),
  shell(55, 'chrysanthemum', 0, ['red', 'orange', 'yellow'], 4),

  shell(72, 'stepped-salute', -60, ['white']),
  shell(78, 'figure', -30, ['orange']),
  shell(86, 'willow', -60, ['pink', 'white'], 3),
  shell(98, 'dragons', -30, ['green', 'yellow', 'magenta', 'turquoise']),
  shell(110, 'thunder', -60, ['yellow', 'white']),
  shell(120, 'chrysanthemum', -30, ['white', 'turquoise', 'blue'], 5),
]);
