import { resultWithin } from '../../base/browser/timeout.ts';

export interface OpenDevice {
  readonly device: GPUDevice;
  readonly isSoftware: boolean;
  /** Set once the device has been lost, or has reported an error. */
  failure?: Error;
}

/** Seconds that a driver has to answer. */
const TIMEOUT = 15;

/** With WebGPU's default limits and no optional feature. `failed` is a refusal or no answer, and may pass. */
export async function openDevice(): Promise<OpenDevice | 'none' | 'failed'> {
  return (await resultWithin(TIMEOUT, requestDevice())) ?? 'failed';
}

async function requestDevice(): Promise<OpenDevice | 'none'> {
  const adapter = await navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) return 'none';

  const device = await adapter.requestDevice();
  const isSoftware = adapter.info?.isFallbackAdapter || adapter.info?.architecture === 'swiftshader';
  const opened: OpenDevice = { device, isSoftware };
  void device.lost.then(
    ({ message }) => (opened.failure ??= new Error(`The GPU device was lost. ${message}`)),
  );
  device.addEventListener('uncapturederror', ({ error }) => (opened.failure ??= new Error(error.message)));
  return opened;
}
