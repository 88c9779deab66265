import { steadyWind } from '../support/flights.ts';
import { logOf } from '../support/skies.ts';
import { startStudio } from '../support/studio.ts';

/** PNGs by file name, of runs of updates that between them hold all their smoke, drawn by the viewer against the festival's sky. */
export async function photograph(pictures) {
  const studio = await startStudio();
  const files = {};
  try {
    const { call, picture } = await studio.openPage(800, 800);
    for (const [name, { format, updates, view }] of Object.entries(pictures)) {
      await call('show', { log: logOf([], steadyWind()), format, updates: updates.map(inBase64) });
      files[`${name}.png`] = await picture('shoot', view);
    }
  } finally {
    await studio.close();
  }
  return files;
}

/** A page is given an array of numbers one by one, which takes minutes. These pictures have no threads or maps. */
function inBase64({ time, pages, bricks, texels, grids }) {
  return {
    time,
    pages,
    bricks,
    grids,
    texels: Buffer.from(texels.buffer, 0, texels.length).toString('base64'),
  };
}
