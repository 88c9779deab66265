import { asRehearsed } from '../../../shared/protocol/event-info.ts';
import type { ConsoleView, NumberView } from '../../../shared/protocol/host.ts';
import { positionAt } from '../../../shared/show/transport.ts';

/** Where the show stands, or the rehearsal while one is on. */
export interface Standing {
  /** `scheduled` waits for the start time, and `gap` for a number that starts by itself. */
  readonly phase: 'stopped' | 'scheduled' | 'gap' | 'countIn' | 'playing' | 'paused' | 'over';
  readonly number: NumberView;
  readonly next?: NumberView;
  /** Seconds into the number. While it waits, these are negative. */
  readonly position: number;
}

/** `now` is sky time. */
export function standingOf({ info, numbers }: Pick<ConsoleView, 'info' | 'numbers'>, now: number): Standing {
  const { transport, period, start, rehearsal, billing } = asRehearsed(info);
  const index = (billing?.place ?? 1) - 1;
  const { seconds } = numbers[index].show;
  const run = positionAt(transport, now);

  function phaseOf(): Standing['phase'] {
    if (transport.state !== 'playing') return transport.state;
    if (now < transport.at) return start && !rehearsal ? 'scheduled' : 'gap';
    if (run < 0) return 'countIn';
    // Any other number gives way to the next, which the console hears of within a second.
    return !period && seconds > 0 && run >= seconds && index === numbers.length - 1 ? 'over' : 'playing';
  }

  const position = period && run > 0 ? run % period : seconds > 0 ? Math.min(run, seconds) : run;
  return { phase: phaseOf(), number: numbers[index], next: numbers[index + 1], position };
}

/** Whether the real show has begun and is not over, counting a wait between two numbers. */
export function isInMidShow(view: Pick<ConsoleView, 'info' | 'numbers'>, now: number): boolean {
  const { phase, number } = standingOf({ ...view, info: { ...view.info, rehearsal: undefined } }, now);
  return phase === 'stopped' ? number !== view.numbers[0] : phase !== 'scheduled' && phase !== 'over';
}
