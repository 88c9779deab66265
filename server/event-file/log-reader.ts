import { z } from 'zod';
import { EFFECT_NAMES } from '../../shared/effects/catalogue.ts';
import { CONTEST_LIMITS } from '../../shared/protocol/contest.ts';
import { HOST_LIMITS, sunShape } from '../../shared/protocol/host.ts';
import { isNickname } from '../../shared/protocol/nicknames.ts';
import { comparable, printable } from '../../shared/protocol/user-text.ts';
import { SHOW_LIMITS } from '../../shared/show/show.ts';
import type { Bilingual } from '../../shared/site/bilingual.ts';
import { LONGEST_NAME } from '../../shared/sky/order.ts';
import { launchShape, windChangeShape } from '../../shared/sky/read-log.ts';
import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';
import { LONGEST_STAY } from '../../shared/sky/view.ts';
import type { Refused } from '../base/refused.ts';
import { catcherOf } from '../event/caught-words.ts';
import { type LogEntry, SOURCES } from '../event/log-entry.ts';
import { nextTimeSlice } from '../scheduling/time-slices.ts';
import { faultIn, parseJson, parseShape, textDecoderFor } from './faults.ts';
import { FILE_LIMITS } from './limits.ts';
import { LOG_NAME, type Manifest, numberIdShape, skyTimeShape, transportShape } from './manifest.ts';

/** Lines that are checked in one time slice. */
const LINES_AT_ONCE = 250;

const printed = (text: z.ZodOptional<z.ZodString>) =>
  text
    .unwrap()
    .transform((words) => printable(words) || undefined)
    .optional();

/** A log may hold test shots and other rigs, but a server fires only these. */
const firedShape = launchShape
  .omit({ drop: true })
  .required({ size: true, colors: true })
  .extend({
    effect: z.enum(EFFECT_NAMES),
    rig: z.literal('coil'),
    name: printed(launchShape.shape.name),
    message: printed(launchShape.shape.message),
  });

const roundShape = z.strictObject({
  kind: z.enum(['standard', 'entry', 'winner']),
  place: z.int().min(1).max(CONTEST_LIMITS.accepted).optional(),
  title: z.string().max(CONTEST_LIMITS.title).transform(printable),
  name: z.string().max(LONGEST_NAME).transform(printable),
  calledAt: skyTimeShape,
  firesAt: skyTimeShape,
  flownAt: skyTimeShape,
  endsAt: skyTimeShape,
});

const entryShape = z.discriminatedUnion('kind', [
  z
    .strictObject({ kind: z.literal('launch'), source: z.enum(SOURCES), launch: firedShape })
    .transform((entry) => ({ ...entry, time: entry.launch.time })),
  z.strictObject({ kind: z.literal('round'), time: skyTimeShape, round: roundShape }),
  windChangeShape.extend({ kind: z.literal('wind') }),
  z.strictObject({
    kind: z.literal('staging'),
    time: skyTimeShape,
    sun: sunShape,
    transport: transportShape,
    period: z
      .number()
      .positive()
      .max(2 * SHOW_LIMITS.seconds)
      .optional(),
    number: numberIdShape.optional(),
  }),
]);

/** Checks a file's log a line at a time, against what came before and against the manifest. */
export class LogReader {
  lastStaging: Extract<LogEntry, { kind: 'staging' }> | undefined;

  readonly #manifest: Manifest;
  readonly #names = new Map<string, string>();
  readonly #latest = { launch: 0, wind: 0, staging: 0, round: 0 };
  readonly #neededApproval: (name: string) => boolean;
  #line = 0;
  #lastId = 0;
  #windChanges = 0;
  #recentLaunches = 0;

  constructor(manifest: Manifest) {
    const { settings, addedWords } = manifest;
    const isCaught = catcherOf({
      filtersWords: settings.filtersWords && addedWords !== undefined,
      addedWords,
    });
    this.#manifest = manifest;
    this.#neededApproval = (name) => !isNickname(name) && (settings.names === 'approve' || isCaught(name));
  }

  /** Where names need approval, a file has only those that had it. */
  get approvedNames(): string[] {
    return [...this.#names.values()];
  }

  async *read(chunks: AsyncIterable<Buffer>): AsyncGenerator<LogEntry[]> {
    const decode = textDecoderFor(LOG_NAME);
    let lines: string[] = [];
    let rest = '';
    for await (const chunk of chunks) {
      lines = lines.concat((rest + decode(chunk)).split('\n'));
      rest = lines.pop()!;
      if (rest.length > FILE_LIMITS.lineLength) this.#check([...lines, rest]);
      while (lines.length >= LINES_AT_ONCE) {
        await nextTimeSlice();
        yield this.#check(lines.splice(0, LINES_AT_ONCE));
      }
    }
    rest += decode();
    yield this.#check(rest ? [...lines, rest] : lines);
    // Every event's log begins with a staging.
    if (!this.lastStaging)
      throw faultIn(LOG_NAME, { en: 'it is empty or incomplete.', ja: '空か、一部が欠けています。' });
  }

  #check(lines: readonly string[]): LogEntry[] {
    const { logLines, lineLength } = FILE_LIMITS;
    return lines.flatMap((line) => {
      this.#limit(++this.#line, logLines, { en: 'lines', ja: '行数' });
      this.#limit(line.length, lineLength, { en: 'characters in a line', ja: '1行の文字数' });
      if (!line.trim()) return [];
      const entry = parseShape(this.#place, entryShape, parseJson(this.#place, line));
      this.#follow(entry);
      return [entry];
    });
  }

  #follow(entry: LogEntry): void {
    const { tick, nextId } = this.#manifest;
    const { kind, time } = entry;
    // A change of wind is logged one tick ahead.
    const end = (kind === 'wind' ? tick + 1 : tick) / SAMPLES_PER_SECOND;
    if (time < this.#latest[kind] || time > end + 1e-3)
      throw this.#fault({
        en: 'its time is out of order, or later than the event was saved.',
        ja: '時刻の順序が正しくないか、保存した時点より後になっています。',
      });
    this.#latest[kind] = time;

    if (entry.kind === 'staging') this.lastStaging = entry;
    if (entry.kind === 'wind')
      this.#limit(++this.#windChanges, FILE_LIMITS.windChanges, {
        en: 'changes of wind',
        ja: '風の変更の回数',
      });
    if (entry.kind === 'round') this.#keepApproved(entry.round.name);
    if (entry.kind !== 'launch') return;

    const { id, name, message } = entry.launch;
    if (id <= this.#lastId || id >= nextId)
      throw this.#fault({
        en: 'its id is out of order, or not below nextId.',
        ja: 'idの順序が正しくないか、nextId以上になっています。',
      });
    this.#lastId = id;
    if (time >= end - LONGEST_STAY)
      this.#limit(++this.#recentLaunches, FILE_LIMITS.recentLaunches, {
        en: 'launches in the sky at once',
        ja: '同時に空にある花火の数',
      });
    this.#keepApproved(name);
    this.#keepApproved(message);
  }

  #keepApproved(name: string | undefined): void {
    if (!name || !this.#neededApproval(name)) return;
    this.#names.set(comparable(name), name);
    this.#limit(this.#names.size, HOST_LIMITS.approvedNames, {
      en: 'approved names',
      ja: '承認した名前の数',
    });
  }

  #limit(count: number, most: number, { en, ja }: Bilingual): void {
    if (count > most)
      throw this.#fault(
        { en: `there are over ${most} ${en}.`, ja: `${ja}が上限の${most}を超えています。` },
        413,
      );
  }

  #fault(cause: Bilingual, status?: number): Refused {
    return faultIn(this.#place, cause, status);
  }

  get #place(): string {
    return `${LOG_NAME}:${this.#line}`;
  }
}
