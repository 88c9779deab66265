import {
  AudioBufferSource,
  CanvasSource,
  Mp4OutputFormat,
  Output,
  Quality,
  StreamTarget,
  type StreamTargetChunk,
  WebMOutputFormat,
} from 'mediabunny';
import { FRAME_RATE } from '../plan/timeline.ts';
import { AUDIO_BITRATE, type Codecs, USUAL_SAMPLE_RATE, videoBitrateFor } from './codecs.ts';
import type { ScratchFile } from './scratch-file.ts';

const CHUNK_BYTES = 2 ** 21;

/** Samples in a packet of AAC, and the packets that an encoder may add at the ends. */
const AAC = { samples: 1024, extra: 16 };

/** Encodes a canvas and its sound into a file. Each call resolves once the encoder and the disk have room for more. */
export class VideoWriter {
  readonly #output: Output;
  readonly #picture: CanvasSource;
  readonly #sound: AudioBufferSource;
  readonly #file: ScratchFile;

  constructor(canvas: HTMLCanvasElement, codecs: Codecs, file: ScratchFile, frames: number, title: string) {
    const stream = new WritableStream<StreamTargetChunk>({
      write: ({ data, position }) => file.write(data, position),
    });
    this.#file = file;
    this.#output = new Output({
      // The index goes in front, so that the file plays while it is still being fetched.
      format:
        codecs.container === 'mp4' ? new Mp4OutputFormat({ fastStart: 'reserve' }) : new WebMOutputFormat(),
      target: new StreamTarget(stream, { chunked: true, chunkSize: CHUNK_BYTES }),
    });
    this.#picture = new CanvasSource(canvas, {
      codec: codecs.video,
      quality: new Quality({ bitrate: videoBitrateFor(canvas) }),
    });
    this.#sound = new AudioBufferSource({
      codec: codecs.audio,
      quality: new Quality({ bitrate: AUDIO_BITRATE }),
    });

    const packets = Math.ceil((frames / FRAME_RATE) * (USUAL_SAMPLE_RATE / AAC.samples)) + AAC.extra;
    this.#output.addVideoTrack(this.#picture, { frameRate: FRAME_RATE, maximumPacketCount: frames });
    this.#output.addAudioTrack(this.#sound, { maximumPacketCount: packets });
    this.#output.setMetadataTags({ title });
  }

  start(): Promise<void> {
    return this.#output.start();
  }

  /** Takes the canvas as it is now. */
  addFrame(index: number): Promise<void> {
    return this.#picture.add(index / FRAME_RATE, 1 / FRAME_RATE);
  }

  /** Each piece follows the last. */
  addSound(piece: AudioBuffer): Promise<void> {
    return this.#sound.add(piece);
  }

  async finish(): Promise<Blob> {
    await this.#output.finalize();
    const blob = await this.#file.finish();
    return blob.slice(0, blob.size, this.#output.format.mimeType);
  }

  /** Frees the encoders of a file that was not finished. */
  dispose(): void {
    if (this.#output.state === 'started') this.#output.cancel().catch(() => {});
  }
}
