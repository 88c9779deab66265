import {
  AudioBufferSource,
  Mp4OutputFormat,
  Output,
  Quality,
  StreamTarget,
  type StreamTargetChunk,
  VideoSampleSource,
  WebMOutputFormat,
} from 'mediabunny';
import { toVideoSample } from '../../../render/video/video-sample.ts';
import type { Size } from '../plan/settings.ts';
import { FRAME_RATE } from '../plan/timeline.ts';
import { AUDIO_BITRATE, type Codecs, USUAL_SAMPLE_RATE, expectedBytes, videoBitrateFor } from './codecs.ts';
import type { ScratchFile } from './scratch-file.ts';

/** Seconds of video in each write. */
const CHUNK_SECONDS = 0.4;

/** Samples in a packet of AAC, and the packets that an encoder may add at the ends. */
const AAC = { samples: 1024, extra: 16 };

/** Encodes frames and sound into a file. Each call resolves once the encoder and the disk have room for more. */
export class VideoWriter {
  readonly #output: Output;
  readonly #picture: VideoSampleSource;
  readonly #sound: AudioBufferSource;
  readonly #file: ScratchFile;
  readonly #planes: Uint8Array;

  constructor(size: Size, codecs: Codecs, file: ScratchFile, frames: number, title: string) {
    const stream = new WritableStream<StreamTargetChunk>({
      write: ({ data, position }) => file.write(data, position),
    });
    this.#file = file;
    this.#planes = new Uint8Array(1.5 * size.width * size.height);
    this.#output = new Output({
      // The index goes in front, so that the file plays while it is still being fetched.
      format:
        codecs.container === 'mp4' ? new Mp4OutputFormat({ fastStart: 'reserve' }) : new WebMOutputFormat(),
      target: new StreamTarget(stream, {
        chunked: true,
        chunkSize: Math.ceil(expectedBytes(size, CHUNK_SECONDS)),
      }),
    });
    this.#picture = new VideoSampleSource({
      codec: codecs.video,
      quality: new Quality({ bitrate: videoBitrateFor(size) }),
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

  /** It takes pixels and not a canvas, since Chromium's encoder waits for ever on a frame that a GPU's crash took. */
  async addFrame(picture: ImageData, index: number): Promise<void> {
    const frame = toVideoSample(this.#planes, picture, index, FRAME_RATE);
    await this.#picture.add(frame).finally(() => frame.close());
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
