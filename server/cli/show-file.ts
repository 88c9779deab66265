import { readFileSync, statSync } from 'node:fs';
import { loadWarnings } from '../../shared/show/crowding.ts';
import { checkFileSize, importShow } from '../../shared/show/files/import-show.ts';
import { ShowFileError, describeProblem } from '../../shared/show/files/report/problems.ts';
import type { Choices, FileKind } from '../../shared/show/files/report/reading.ts';
import type { Show } from '../../shared/show/show.ts';
import type { Language } from '../../shared/site/bilingual.ts';
import { SetupError } from '../base/setup-error.ts';
import { cannotRead } from './failure.ts';

export interface FileOptions extends Pick<Choices, 'sheet' | 'times'> {
  readonly lang?: Language;
}

export interface Imported {
  readonly kind: FileKind;
  readonly show: Show;
  /** With those about how much the show asks of a headset. */
  readonly warnings: readonly string[];
}

/** The one asked for. Otherwise a person at a terminal gets the system's, and a program that reads the output English. */
export function languageOf({ lang }: FileOptions): Language {
  const isJapanese =
    process.stdout.isTTY && new Intl.DateTimeFormat().resolvedOptions().locale.startsWith('ja');
  return lang ?? (isJapanese ? 'ja' : 'en');
}

/** Rejects with a `SetupError` for the last of the file's problems, having printed the others. */
export async function readShowFile(path: string, options: FileOptions): Promise<Imported> {
  const language = languageOf(options);
  try {
    checkFileSize(statSync(path).size);
    const { kind, show, warnings } = await importShow(readFileSync(path), options);
    return {
      kind: kind!,
      show,
      warnings: [...warnings, ...loadWarnings(show)].map((text) => text[language]),
    };
  } catch (error) {
    if (error instanceof ShowFileError) {
      const lines = error.problems.map((problem) => `${path}: ${describeProblem(problem)[language]}`);
      for (const line of lines.slice(0, -1)) console.error(`error: ${line}`);
      throw new SetupError(lines.at(-1));
    }
    if (!(error instanceof Error && 'errno' in error)) throw error;
    throw new SetupError(cannotRead(path, error)[language]);
  }
}

export async function readAndWarn(file: string, options: FileOptions = {}): Promise<Show> {
  const { show, warnings } = await readShowFile(file, options);
  for (const warning of warnings) console.error(`warning: ${warning}`);
  return show;
}
