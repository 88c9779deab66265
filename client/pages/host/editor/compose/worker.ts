import { expose } from 'comlink';
import { ComposeError } from '../../../../../shared/show/compose/compose-error.ts';
import { type Passage, composeShow, noticesOf } from '../../../../../shared/show/compose/compose.ts';
import { Listener } from '../../../../../shared/show/compose/listen.ts';
import type { ComposeOptions } from '../../../../../shared/show/compose/options.ts';
import { plainSong } from '../../../../../shared/show/compose/plain-song.ts';
import type { Bilingual } from '../../../../../shared/site/bilingual.ts';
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

/** Samples between two reports of progress. */
const PIECE = 2 ** 17;

const exposed = {
  /** Channels at `SAMPLE_RATE`. */
  analyse: (channels: readonly Float32Array[], onProgress: (share: number) => void) =>
    outcomeOf(() => {
      const listener = new Listener();
      const { length } = channels[0];
      for (let at = 0; at < length; at += PIECE) {
        onProgress(at / length);
        listener.push(channels.map((channel) => channel.subarray(at, at + PIECE)));
      }
      return listener.finish();
    }),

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
