import type { Vec3 } from '../../../shared/math/vector.ts';
import { Kernel } from './kernel.ts';
import type { Constants } from './shaders.ts';

const TEXEL_BYTES = { rgba16float: 8, rgba8snorm: 4 } as const;

/** Gives the pass in the first of these shader files. The others supply functions that it calls. */
export type Kernels = (...paths: string[]) => Kernel;

const kernelsByDevice = new WeakMap<GPUDevice, Map<string, Map<string, Kernel>>>();

/** One solver's share of a device. It owns what it creates, and can count and release all of it. */
export class Gpu {
  readonly device: GPUDevice;
  readonly samplers: { readonly linear: GPUSampler; readonly nearest: GPUSampler };
  readonly #owned = new Map<GPUBuffer | GPUTexture, number>();

  constructor(device: GPUDevice) {
    this.device = device;
    const linear = device.createSampler({ minFilter: 'linear', magFilter: 'linear' });
    this.samplers = { linear, nearest: device.createSampler() };
  }

  get bytes(): number {
    return [...this.#owned.values()].reduce((sum, bytes) => sum + bytes, 0);
  }

  buffer(label: string, size: number, usage: GPUBufferUsageFlags = GPUBufferUsage.STORAGE): GPUBuffer {
    const readsBack = (usage & GPUBufferUsage.MAP_READ) !== 0;
    const copies = GPUBufferUsage.COPY_DST | (readsBack ? 0 : GPUBufferUsage.COPY_SRC);
    const buffer = this.device.createBuffer({ label, size, usage: usage | copies });
    this.#owned.set(buffer, size);
    return buffer;
  }

  /** Both formats can be written by a shader and filtered on every device. */
  volume(label: string, size: Vec3, format: keyof typeof TEXEL_BYTES = 'rgba16float'): GPUTexture {
    const { STORAGE_BINDING, TEXTURE_BINDING, COPY_SRC, COPY_DST } = GPUTextureUsage;
    const texture = this.device.createTexture({
      label,
      format,
      dimension: '3d',
      size: [size.x, size.y, size.z],
      usage: STORAGE_BINDING | TEXTURE_BINDING | COPY_SRC | COPY_DST,
    });
    this.#owned.set(texture, size.x * size.y * size.z * TEXEL_BYTES[format]);
    return texture;
  }

  /** Passes with these constants compiled in. Each is compiled once for a device, when first asked for. */
  kernels(constants: Constants): Kernels {
    const byConstants = kernelsByDevice.get(this.device) ?? new Map<string, Map<string, Kernel>>();
    const key = JSON.stringify(constants);
    const kernels = byConstants.get(key) ?? new Map<string, Kernel>();
    kernelsByDevice.set(this.device, byConstants.set(key, kernels));

    return (...paths) => {
      const name = paths.join(' ');
      if (!kernels.has(name)) kernels.set(name, new Kernel(this.device, paths, constants));
      return kernels.get(name)!;
    };
  }

  release(resource: GPUBuffer | GPUTexture): void {
    this.#owned.delete(resource);
    resource.destroy();
  }

  dispose(): void {
    for (const resource of this.#owned.keys()) this.release(resource);
  }
}
