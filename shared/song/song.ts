/** What a show is composed to. All times are seconds from the start of the recording. */
export interface Song {
  readonly seconds: number;
  /** Beats a minute, the median. Without a steady beat there is none, and the bars' beats are the clearest sounds. */
  readonly tempo?: number;
  /** In order, with no gaps between them. */
  readonly sections: readonly Section[];
  /** The last strong beat or hit. No bar has a later beat. */
  readonly lastHit: number;
}

export interface Section {
  readonly bars: readonly Bar[];
  /** Sections that sound alike share one. They count from 0. */
  readonly label: number;
  /** From 0 for a hush to 1 for the song's loudest section. */
  readonly energy: number;
}

export interface Bar {
  /** The first is the downbeat. */
  readonly beats: readonly number[];
  /** The music has stopped, and the beat is only counted on. */
  readonly isSilent: boolean;
}

export function barsOf({ sections }: Pick<Song, 'sections'>): Bar[] {
  return sections.flatMap(({ bars }) => bars);
}

export function beatsOf(song: Pick<Song, 'sections'>): number[] {
  return barsOf(song).flatMap(({ beats }) => beats);
}
