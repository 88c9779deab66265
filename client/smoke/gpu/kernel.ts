import { makeShaderDataDefinitions } from 'webgpu-utils';
import { assembleShader } from './shaders.ts';

export type Resource = GPUBuffer | GPUTexture | GPUSampler;

/** Resources by their names in WGSL. A pass ignores those it does not use. */
export type Bindings = Readonly<Record<string, Resource>>;

/** Bind groups by the resources in them, in order. An entry goes when one of its resources does. */
interface GroupCache {
  readonly next: WeakMap<Resource, GroupCache>;
  group?: GPUBindGroup;
}

/** A compiled compute pass. */
export class Kernel {
  readonly name: string;
  readonly pipeline: GPUComputePipeline;
  readonly #device: GPUDevice;
  readonly #slots: readonly { name: string; binding: number }[];
  readonly #groups: GroupCache = { next: new WeakMap() };

  constructor(device: GPUDevice, paths: string[]) {
    const code = assembleShader(...paths);
    this.name = paths[0].replace('.wgsl', '');
    this.#device = device;
    this.pipeline = device.createComputePipeline({
      label: this.name,
      layout: 'auto',
      compute: { module: device.createShaderModule({ label: this.name, code }) },
    });

    const { resources } = makeShaderDataDefinitions(code).entryPoints.main;
    this.#slots = resources.map(({ name, entry }) => ({ name, binding: entry.binding }));
  }

  bind(bindings: Bindings): GPUBindGroup {
    let cache = this.#groups;
    for (const { name } of this.#slots) {
      const resource = bindings[name];
      if (resource === undefined) throw new Error(`The pass ${this.name} needs a resource named ${name}.`);
      if (!cache.next.has(resource)) cache.next.set(resource, { next: new WeakMap() });
      cache = cache.next.get(resource)!;
    }

    cache.group ??= this.#device.createBindGroup({
      label: this.name,
      layout: this.pipeline.getBindGroupLayout(0),
      entries: this.#slots.map(({ name, binding }) => ({ binding, resource: viewOf(bindings[name]) })),
    });
    return cache.group;
  }
}

function viewOf(resource: Resource): GPUBindingResource {
  if ('createView' in resource) return resource.createView();
  return 'size' in resource ? { buffer: resource } : resource;
}
