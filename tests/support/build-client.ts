import { join } from 'node:path';
import { build } from 'vite';

/** Builds the pages that a started server serves. */
export default async function buildClient(): Promise<void> {
  const environment = process.env.NODE_ENV;
  process.env.NODE_ENV = 'production';
  await build({ configFile: join(import.meta.dirname, '../../vite.config.ts'), logLevel: 'warn' });
  process.env.NODE_ENV = environment ?? 'production';
}
