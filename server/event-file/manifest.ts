import { z } from 'zod';
import type { Physics } from '../../shared/flight/physics.ts';
import {
  HOST_LIMITS,
  LATER_SETTINGS,
  addedWordsShape,
  settingsShape,
  sunShape,
} from '../../shared/protocol/host.ts';
import { PROGRAMME_LIMITS, numberDetailsShape } from '../../shared/protocol/programme.ts';
import { printable } from '../../shared/protocol/user-text.ts';
import { inBothLanguages } from '../../shared/site/issue-text.ts';
import { logHeadShape } from '../../shared/sky/read-log.ts';
import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';
import { notAnEventFile, notOpened, parseJson, parseShape, textDecoderFor } from './faults.ts';
import { FILE_LIMITS } from './limits.ts';

export const FILE_FORMAT = 'enryu-event';

/** Rises with any change that an earlier release could not read. Every earlier version must still open. */
export const FILE_VERSION = 1;

export const MANIFEST_NAME = 'event.json';
export const LOG_NAME = 'log.jsonl';

/** Far more effects than the catalogue has. */
const MOST_RECIPES = 200;

/** Leaves room below 2³¹, where the database's integers end. */
const HIGHEST_ID = 2e9;

/** Seconds. A start may be set for the year 9999 on a server whose clock is wrong. */
const FURTHEST = 1e12;

export const skyTimeShape = z.number().min(0).max(FILE_LIMITS.seconds);
export const numberIdShape = z.string().regex(/^[a-z\d]{1,40}$/);

export const transportShape = z.strictObject({
  state: z.enum(['stopped', 'playing', 'paused']),
  position: z.number().min(-FILE_LIMITS.seconds).max(FILE_LIMITS.seconds),
  at: z.number().min(0).max(FURTHEST),
  from: skyTimeShape,
});

const entryName = z.string().min(1).max(100);

const numberShape = numberDetailsShape.extend({
  id: numberIdShape,
  show: entryName,
  music: z
    .strictObject({ name: z.string().max(HOST_LIMITS.title).transform(printable), file: entryName })
    .optional(),
});

const manifestShape = z
  .strictObject({
    format: z.literal(FILE_FORMAT),
    version: z.literal(FILE_VERSION),
    settings: settingsShape.extend({
      holdsLaunches: z.boolean().default(LATER_SETTINGS.holdsLaunches),
      filtersWords: z.boolean().default(LATER_SETTINGS.filtersWords),
      drawings: settingsShape.shape.drawings.default(LATER_SETTINGS.drawings),
    }),
    /** Absent from a file whose names no word filter has seen. */
    addedWords: addedWordsShape.optional(),
    access: z.discriminatedUnion('kind', [
      z.strictObject({ kind: z.enum(['open', 'tickets']) }),
      z.strictObject({ kind: z.literal('passphrase'), hash: z.string().regex(/^[\w-]{22}\.[\w-]{43}$/) }),
    ]),
    isFinished: z.boolean(),
    /** Only one that was still to come. */
    startsAt: z.iso.datetime({ offset: true }).optional(),
    announcement: z
      .strictObject({
        text: z.string().max(HOST_LIMITS.announcement).transform(printable),
        time: skyTimeShape,
      })
      .optional(),
    logo: entryName.optional(),
    numbers: z.array(numberShape).min(1),
    number: numberIdShape,
    transport: transportShape,
    sun: sunShape,
    tick: z
      .int()
      .min(0)
      .max(FILE_LIMITS.seconds * SAMPLES_PER_SECOND),
    nextId: z.int().min(1).max(HIGHEST_ID),
    ...logHeadShape.shape,
  })
  .refine(({ numbers }) => new Set(numbers.map(({ id }) => id)).size === numbers.length, {
    path: ['numbers'],
    ...inBothLanguages({ en: 'two have the same id', ja: '同じidの演目が2つあります' }),
  })
  .refine(({ numbers, number }) => numbers.some(({ id }) => id === number), {
    path: ['number'],
    ...inBothLanguages({ en: 'the programme has no such number', ja: 'その演目はありません' }),
  });

export type Manifest = Omit<z.infer<typeof manifestShape>, 'physics'> & { readonly physics: Physics };

const headingShape = z.object({ format: z.literal(FILE_FORMAT), version: z.unknown().optional() });

/** Checked before the rest, so that a list that is too long is never walked. */
const outlineShape = z.object({
  numbers: z.array(z.unknown()).max(PROGRAMME_LIMITS.numbers),
  physics: z.object({
    recipes: z
      .record(z.string(), z.unknown())
      .refine(
        (recipes) => Object.keys(recipes).length <= MOST_RECIPES,
        inBothLanguages({ en: `there are over ${MOST_RECIPES}`, ja: `${MOST_RECIPES}個を超えています` }),
      ),
  }),
});

export function readManifest(bytes: Uint8Array): Manifest {
  const decode = textDecoderFor(MANIFEST_NAME);
  const json = parseJson(MANIFEST_NAME, decode(bytes) + decode());
  const heading = headingShape.safeParse(json).data;
  if (!heading) throw notAnEventFile();
  const { version } = heading;
  if (typeof version === 'number' && version > FILE_VERSION)
    throw notOpened({
      en: `a newer Enryu saved this file, in version ${version} of the format, and this one reads up to ${FILE_VERSION}. Update this server.`,
      ja: `新しいEnryuで保存されたファイルです（形式のバージョン${version}）。このサーバーが読めるのは${FILE_VERSION}までなので、Enryuを更新してください。`,
    });
  parseShape(MANIFEST_NAME, outlineShape, json);
  return parseShape(MANIFEST_NAME, manifestShape, json);
}
