import { z } from 'zod';
import { EFFECT_NAMES } from '../../effects/catalogue.ts';
import { COLOR_NAMES } from '../../effects/colors.ts';
import { SIZES } from '../../effects/recipe.ts';
import { MAX_SPIN } from '../../flight/physics.ts';
import { aimShape } from '../../sky/read-log.ts';
import { SHOW_FORMAT, SHOW_LIMITS, SHOW_VERSION, type Show, cueOf, showOf } from '../show.ts';
import { ShowFileError } from './problems.ts';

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
});

const heading = {
  format: z.literal(SHOW_FORMAT),
  version: z.literal(SHOW_VERSION, `this program reads version ${SHOW_VERSION} only`),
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

/** Checked first, so that a newer version is named as such, and a list that is too long is never walked. */
const outline = z.object({
  ...heading,
  cues: z.custom(
    (cues) => !Array.isArray(cues) || cues.length <= SHOW_LIMITS.cues,
    `there are more than the limit of ${SHOW_LIMITS.cues}`,
  ),
  markers: z
    .custom(
      (marks) => !Array.isArray(marks) || marks.length <= SHOW_LIMITS.markers,
      `there are more than the limit of ${SHOW_LIMITS.markers}`,
    )
    .optional(),
});

export function showSchema(): object {
  return z.toJSONSchema(showShape);
}

/** Checks parsed JSON. The error names the first field at fault. */
export function readShowJson(json: unknown): Show {
  const { data, error } = outline.safeParse(json).success
    ? showShape.safeParse(json)
    : { ...outline.safeParse(json), data: undefined };
  if (data)
    return showOf(
      data.cues.map((cue) => cueOf(cue.time, cue.effect, cue)),
      data.markers,
    );

  const [{ path, message }] = error!.issues;
  const isOfCue = path[0] === 'cues' && path.length > 1;
  const place = isOfCue ? [`cue ${Number(path[1]) + 1}`, ...path.slice(2, 3)].join(', ') : path.join('.');
  throw new ShowFileError(
    `Not a valid Enryu show: ${place && `${place}: `}${message.slice(0, 300).replace(/\p{C}/gu, ' ')}.`,
  );
}

/** A line for each cue, so that two versions of a show can be compared. */
export function writeShowJson({ cues, markers }: Show): string {
  const lines = cues.map((cue) => `\n    ${JSON.stringify(cue)}`).join();
  return `{\n  "format": "${SHOW_FORMAT}",\n  "version": ${SHOW_VERSION},\n  "cues": [${lines}\n  ],\n  "markers": ${JSON.stringify(markers)}\n}\n`;
}
