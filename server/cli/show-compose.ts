import { Command, InvalidArgumentError, Option } from 'commander';
import { COLOR_NAMES, type ColorName } from '../../shared/effects/colors.ts';
import { ComposeError } from '../../shared/show/compose/compose-error.ts';
import { composeShow, noticesOf } from '../../shared/show/compose/compose.ts';
import {
  type ComposeOptions,
  LIVELINESS,
  PALETTES,
  type PaletteName,
} from '../../shared/show/compose/options.ts';
import { plainSong } from '../../shared/show/compose/plain-song.ts';
import type { Show } from '../../shared/show/show.ts';
import type { Language } from '../../shared/site/bilingual.ts';
import type { Song } from '../../shared/song/song.ts';
import { SetupError } from '../base/setup-error.ts';
import { type FileOptions, languageOf } from './show-file.ts';

export interface ComposeFlags extends ComposeOptions, Pick<FileOptions, 'lang'> {
  readonly length?: number;
}

const TEXTS = {
  oneSource: {
    en: 'give either a song or --length.',
    ja: '曲か --length のどちらか一方を指定してください。',
  },
  listening: { en: 'Listening', ja: '解析中' },
  damaged: {
    en: 'Part of the file is damaged and was passed over, so later bursts may be out of step with the music.',
    ja: 'ファイルの壊れた部分を飛ばしました。それ以降の花火は音楽とずれることがあります。',
  },
};

const PALETTE_NAMES = Object.keys(PALETTES);

function parseSeed(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 2 ** 32) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from 0 to ${2 ** 32 - 1}.`);
}

function parseColors(text: string): ColorName[] {
  return text.split(',').flatMap((word) => {
    const name = word.trim().toLowerCase();
    if (PALETTE_NAMES.includes(name)) return PALETTES[name as PaletteName];
    const color = COLOR_NAMES.find((known) => known === name);
    if (color) return [color];
    throw new InvalidArgumentError(
      `"${name}" is neither a palette (${PALETTE_NAMES.join(', ')}) nor a colour (${COLOR_NAMES.join(', ')}).`,
    );
  });
}

function parseLength(text: string): number {
  const [, minutes = 0, seconds] = text.match(/^(?:(\d+):(?=[0-5]\d(?!\d)))?(\d+(?:\.\d+)?)$/) ?? [];
  if (seconds === undefined)
    throw new InvalidArgumentError('Give seconds, such as 90, or minutes and seconds, such as 1:30.');
  return 60 * Number(minutes) + Number(seconds);
}

export function composeCommand(): Command {
  return new Command('compose')
    .description('print a show that is composed to a song, or for a length of time')
    .argument('[song]', 'an MP3, WAV, FLAC or Ogg file')
    .option('--length <time>', 'in place of a song: seconds, or such as 2:30', parseLength)
    .option('--seed <number>', 'each gives another show', parseSeed, 1)
    .addOption(
      new Option('--colors <names>', `a palette (${PALETTE_NAMES.join(', ')}), or colours such as red,white`)
        .argParser(parseColors)
        .default(PALETTES.rainbow, 'rainbow'),
    )
    .addOption(
      new Option('--liveliness <level>', 'how many shells it fires').choices(LIVELINESS).default('lively'),
    );
}

/** Prints any warnings. Rejects with a `SetupError` for what its user can put right. */
export async function composeAndWarn(path: string | undefined, flags: ComposeFlags): Promise<Show> {
  const language = languageOf(flags);
  if ((path === undefined) === (flags.length === undefined)) throw new SetupError(TEXTS.oneSource[language]);
  try {
    return composeShow(path === undefined ? plainSong(flags.length!) : await listen(path, language), flags);
  } catch (error) {
    if (!(error instanceof ComposeError)) throw error;
    throw new SetupError(`${path ?? '--length'}: ${error.reason[language]}`);
  }
}

async function listen(path: string, language: Language): Promise<Song> {
  const { readSong } = await import('./song/read-song.ts');
  let shown = '';
  const show = (line: string) => {
    if (process.stderr.isTTY && line !== shown) process.stderr.write(`\r\u001b[K${(shown = line)}`);
  };
  const { song, isDamaged } = await readSong(path, (share) =>
    show(`${TEXTS.listening[language]} ${Math.floor(100 * Math.max(0, share))}%`),
  ).finally(() => show(''));

  for (const warning of [...(isDamaged ? [TEXTS.damaged] : []), ...noticesOf(song)])
    console.error(`warning: ${warning[language]}`);
  return song;
}
