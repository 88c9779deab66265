import { runnerImport } from 'vite';

/** Imports a module that uses the solver, whose shaders only Vite can load. */
export async function importWithShaders(path: string) {
  const { module } = await runnerImport(path, { configFile: false, logLevel: 'error' });
  return module;
}
