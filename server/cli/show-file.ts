import { readFileSync, statSync } from 'node:fs';
import { loadWarnings } from '../../shared/show/crowding.ts';
import { checkFileSize, importShow } from '../../shared/show/files/import-show.ts';
import { type Imported, ShowFileError } from '../../shared/show/files/problems.ts';
import type { Show } from '../../shared/show/show.ts';
import { SetupError, causeOf } from '../base/setup-error.ts';

/** Its warnings include those about how much the show asks of a headset. Throws a `SetupError`. */
export function readShowFile(path: string): Imported {
  try {
    checkFileSize(statSync(path).size);
    const imported = importShow(readFileSync(path));
    return { ...imported, warnings: [...imported.warnings, ...loadWarnings(imported.show)] };
  } catch (error) {
    if (error instanceof ShowFileError) throw new SetupError(`${path}: ${error.message}`);
    if (error instanceof Error && 'errno' in error)
      throw new SetupError(`cannot read ${path}: ${causeOf(error)}.`);
    throw error;
  }
}

export function readAndWarn(file: string): Show {
  const { show, warnings } = readShowFile(file);
  for (const warning of warnings) console.error(`warning: ${warning}`);
  return show;
}
