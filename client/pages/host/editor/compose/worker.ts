import { expose } from 'comlink';
import { ComposeError } from '../../../../../shared/show/compose/compose-error.ts';
import { type Passage, composeShow, noticesOf } from '../../../../../shared/show/compose/compose.ts';
import type { ComposeOptions } from '../../../../../shared/show/compose/options.ts';
import { plainSong } from '../../../../../shared/show/compose/plain-song.ts';
import type { Bilingual } from '../../../../../shared/site/bilingual.ts';
import { type Sound, analyse } from '../../../../../shared/song/analyse.ts';
import type { Song } from '../../../../../shared/song/song.ts';

/** An error loses its class and its fields on its way out of a worker. */
export type Outcome<Value> = { readonly value: Value } | { readonly reason: Bilingual };

function outcomeOf<Value>(work: () => Value): Outcome<Value> {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof ComposeError) return { reason: error.reason };
    throw error;
  }
}

const exposed = {
  analyse: (sound: Sound, onProgress: (share: number) => void) => outcomeOf(() => analyse(sound, onProgress)),

  /** To a song, or for so many seconds. */
  compose: (source: Song | number, options: ComposeOptions, passage?: Passage) =>
    outcomeOf(() => {
      const song = typeof source === 'number' ? plainSong(source) : source;
      return {
        show: composeShow(song, options, passage),
        song: { seconds: song.seconds, tempo: song.tempo, sections: song.sections.length },
        notices: typeof source === 'number' ? [] : noticesOf(song),
      };
    }),
};

export type ComposeWorker = typeof exposed;

expose(exposed);
