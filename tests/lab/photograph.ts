import { steadyWind } from '../support/flights.ts';
import { logOf } from '../support/skies.ts';
import { startStudio } from '../support/studio.ts';

/** PNGs by file name, of updates that each hold all their smoke, drawn by the viewer against the festival's sky. */
export async function photograph(pictures) {
  const studio = await startStudio();
  const files = {};
  try {
    const { call, picture } = await studio.openPage(800, 800);
    for (const [name, { format, update, view }] of Object.entries(pictures)) {
      const { cellSize, bricks } = format;
      await call('show', { log: logOf([], steadyWind()), format: { cellSize, bricks }, update });
      files[`${name}.png`] = await picture('shoot', view);
    }
  } finally {
    await studio.close();
  }
  return files;
}
