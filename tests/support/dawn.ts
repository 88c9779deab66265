import { create, globals } from 'webgpu';
import { swiftShaderIcd } from './swiftshader.ts';

// Dawn frees its devices when the instance is collected.
let instance;

const NAP_MILLISECONDS = 0.5;

/** Dawn polls the GPU through the global `setImmediate` without a pause, and so takes a core from SwiftShader. */
function napBetweenPolls() {
  const { setImmediate } = globalThis;
  const neverSet = new Int32Array(new SharedArrayBuffer(4));
  globalThis.setImmediate = (...task) => {
    Atomics.wait(neverSet, 0, 0, NAP_MILLISECONDS);
    return setImmediate(...task);
  };
}

/**
 * A WebGPU device in Node, in software. `errors` collects its validation errors. Dawn's `null` backend validates
 * everything and runs nothing. A process keeps the backend that it first asks for.
 */
export async function openDevice(backend: 'vulkan' | 'null' = 'vulkan') {
  if (backend === 'vulkan') process.env.VK_ICD_FILENAMES = await swiftShaderIcd();
  Object.assign(globalThis, globals);
  if (!instance) napBetweenPolls();
  instance ??= create(backend === 'null' ? ['backend=null'] : []);

  const adapter = await instance.requestAdapter();
  if (!adapter) throw new Error('Dawn found no adapter, not even SwiftShader.');
  const device: GPUDevice = await adapter.requestDevice();
  const errors: string[] = [];
  device.addEventListener('uncapturederror', (event) => errors.push(event.error.message));
  return { device, errors };
}
