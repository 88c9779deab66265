import type { VariableInfo } from 'wgsl_reflect';
import { type Constants, assembleShader, reflectShader } from './shaders.ts';

export type Resource = GPUBuffer | GPUTexture | GPUSampler;

/** Resources by their names in WGSL. A pass ignores those it does not use. */
export type Bindings = Readonly<Record<string, Resource>>;

/** Bind groups by the resources in them, in order. An entry goes when one of its resources does. */
interface GroupCache {
  readonly next: WeakMap<Resource, GroupCache>;
  group?: GPUBindGroup;
}

/** A compute pass. It compiles in the background, since the GPU process also draws the page's frames. */
export class Kernel {
  readonly name: string;
  readonly compiled: Promise<void>;
  /** The resources that its entry point uses, as the WGSL declares them. */
  readonly slots: readonly VariableInfo[];
  readonly #device: GPUDevice;
  readonly #groups: GroupCache = { next: new WeakMap() };
  #pipeline: GPUComputePipeline | undefined;

  constructor(device: GPUDevice, paths: readonly string[], constants: Constants) {
    this.name = paths[0].replace('.wgsl', '');
    this.#device = device;

    const module = device.createShaderModule({ label: this.name, code: assembleShader(paths, constants) });
    this.compiled = device
      .createComputePipelineAsync({ label: this.name, layout: 'auto', compute: { module } })
      .then((pipeline) => void (this.#pipeline = pipeline));

    this.slots = reflectShader(paths).entry.compute[0].resources;
  }

  get isCompiled(): boolean {
    return this.#pipeline !== undefined;
  }

  bind(pass: GPUComputePassEncoder, bindings: Bindings): void {
    const pipeline = this.#pipeline;
    if (!pipeline) throw new Error(`The pass ${this.name} has not compiled yet.`);

    let cache = this.#groups;
    for (const { name } of this.slots) {
      const resource = bindings[name];
      if (resource === undefined) throw new Error(`The pass ${this.name} needs a resource named ${name}.`);
      if (!cache.next.has(resource)) cache.next.set(resource, { next: new WeakMap() });
      cache = cache.next.get(resource)!;
    }

    cache.group ??= this.#device.createBindGroup({
      label: this.name,
      layout: pipeline.getBindGroupLayout(0),
      entries: this.slots.map(({ name, binding }) => ({ binding, resource: viewOf(bindings[name]) })),
    });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, cache.group);
  }
}

function viewOf(resource: Resource): GPUBindingResource {
  if ('createView' in resource) return resource.createView();
  return 'size' in resource ? { buffer: resource } : resource;
}
