import { create, globals } from 'webgpu';
import { swiftShaderIcd } from './swiftshader.ts';

// Dawn frees its devices when the instance is collected.
let instance;

/** A WebGPU device in Node, in software. `errors` collects its validation errors. */
export async function openDevice() {
  process.env.VK_ICD_FILENAMES = await swiftShaderIcd();
  Object.assign(globalThis, globals);
  instance ??= create([]);

  const adapter = await instance.requestAdapter();
  if (!adapter) throw new Error('Dawn found no adapter, not even SwiftShader.');
  const device: GPUDevice = await adapter.requestDevice();
  const errors: string[] = [];
  device.addEventListener('uncapturederror', (event) => errors.push(event.error.message));
  return { device, errors };
}
