import { WorkerLink } from '../../base/browser/worker-link.ts';
import type { Decode } from './decoder-worker.ts';

/** The codec is WebAssembly, which the content security policy allows only in a worker. */
export function openDecoder(): WorkerLink<Decode> {
  return new WorkerLink(new Worker(new URL('./decoder-worker.ts', import.meta.url), { type: 'module' }));
}

export function bufferOf(samples: Float32Array<ArrayBuffer>, sampleRate: number): AudioBuffer {
  const buffer = new AudioBuffer({ length: samples.length, sampleRate });
  buffer.copyToChannel(samples, 0);
  return buffer;
}
