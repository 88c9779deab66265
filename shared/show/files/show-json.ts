import { z } from 'zod';
import { EFFECT_NAMES } from '../../effects/catalogue.ts';
import { COLOR_NAMES } from '../../effects/colors.ts';
import { SIZES } from '../../effects/recipe.ts';
import { shapeFields } from '../../effects/shape-schema.ts';
import { MAX_SPIN } from '../../flight/physics.ts';
import { inBothLanguages, issueText } from '../../site/issue-text.ts';
import { aimShape } from '../../sky/read-log.ts';
import { SHOW_FORMAT, SHOW_LIMITS, SHOW_VERSION, type Show, cueOf, showOf } from '../show.ts';
import { MOST_PROBLEMS, type Problem, ShowFileError, firstProblems } from './report/problems.ts';

const seconds = z.number().min(0).max(SHOW_LIMITS.seconds);
const metres = z.number().min(-SHOW_LIMITS.metres).max(SHOW_LIMITS.metres);

export const cueShape = z.strictObject({
  time: seconds.describe('Seconds from the start of the show to the burst.'),
  effect: z.enum(EFFECT_NAMES),
  colors: z.array(z.enum(COLOR_NAMES)).min(1).max(SHOW_LIMITS.colors).optional(),
  size: z.literal(SIZES).optional().describe('In go.'),
  spin: z.number().min(-MAX_SPIN).max(MAX_SPIN).optional().describe('Positive is clockwise from above.'),
  position: z
    .tuple([metres, metres, metres])
    .optional()
    .describe('Metres from the middle of the firing line: right, up, toward the audience.'),
  aim: aimShape.optional().describe('Metres that the mortar leans for each metre up.'),
  ...shapeFields,
});

const heading = {
  format: z.literal(SHOW_FORMAT),
  version: z.literal(SHOW_VERSION),
};

const showShape = z
  .strictObject({
    $schema: z.string().optional(),
    ...heading,
    cues: z.array(cueShape).max(SHOW_LIMITS.cues),
    markers: z
      .array(seconds)
      .max(SHOW_LIMITS.markers)
      .optional()
      .describe('Seconds at which the editor snaps cues.'),
  })
  .meta({ title: 'Enryu show' });

function listOfAtMost(most: number): z.ZodType {
  const text = { en: `there are more than the limit of ${most}`, ja: `上限の${most}個を超えています` };
  return z.custom((list) => !Array.isArray(list) || list.length <= most, inBothLanguages(text));
}

const QUOTED_VERSION = {
  en: `it must be the number ${SHOW_VERSION}, without quotation marks`,
  ja: `引用符を付けずに、数の${SHOW_VERSION}と書いてください`,
};
const OTHER_VERSION = {
  en: `this program reads version ${SHOW_VERSION} only`,
  ja: `このEnryuが読めるのはバージョン${SHOW_VERSION}だけです`,
};

/** Checked first, so that a newer version is named as such, and a list that is too long is never walked. */
const outline = z.object({
  format: heading.format,
  version: z
    .custom((version) => version !== String(SHOW_VERSION), inBothLanguages(QUOTED_VERSION))
    .refine((version) => version === SHOW_VERSION, inBothLanguages(OTHER_VERSION)),
  cues: listOfAtMost(SHOW_LIMITS.cues),
  markers: listOfAtMost(SHOW_LIMITS.markers).optional(),
});

export function showSchema(): object {
  return z.toJSONSchema(showShape);
}

/** Checks parsed JSON. The error names each field at fault. */
export function readShowJson(json: unknown): Show {
  const [fault] = outline.safeParse(json).error?.issues ?? [];
  if (fault) throw new ShowFileError(problemOf(fault));
  const { data, error } = showShape.safeParse(json);
  if (error) {
    const first = error.issues.slice(0, MOST_PROBLEMS).map(problemOf);
    throw new ShowFileError(...firstProblems(first, error.issues.length));
  }
  return showOf(
    data.cues.map((cue) => cueOf(cue.time, cue.effect, cue)),
    data.markers,
  );
}

function problemOf(issue: z.core.$ZodIssue): Problem {
  const { path } = issue;
  const { en, ja } = issueText(issue);
  const cue = path[0] === 'cues' && path.length > 1 ? Number(path[1]) + 1 : undefined;
  const place = cue ? [`cue ${cue}`, ...path.slice(2, 3)].join(', ') : path.join('.');
  const japanesePlace = cue ? [`${cue}番目の花火`, ...path.slice(2, 3)].join('の') : place;
  return {
    cause: {
      en: `Not a valid Enryu show: ${place && `${place}: `}${en}.`,
      ja: `Enryuのプログラムとして読めません。${place && `${japanesePlace}：`}${ja}。`,
    },
  };
}

/** A line for each cue, so that two versions of a show can be compared. */
export function writeShowJson({ cues, markers }: Show): string {
  const lines = cues.map((cue) => `\n    ${JSON.stringify(cue)}`).join();
  return `{\n  "format": "${SHOW_FORMAT}",\n  "version": ${SHOW_VERSION},\n  "cues": [${lines}\n  ],\n  "markers": ${JSON.stringify(markers)}\n}\n`;
}
