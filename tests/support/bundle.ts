import { fileURLToPath } from 'node:url';
import { build } from 'vite';

/** A module as one minified script, whose exports a page finds in `globalThis.bundle`. */
export async function bundleForPage(module: URL): Promise<string> {
  const lib = { entry: fileURLToPath(module), name: 'bundle', formats: ['iife'] };
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'silent',
    build: { write: false, minify: true, lib },
  });
  return output[0].code;
}
