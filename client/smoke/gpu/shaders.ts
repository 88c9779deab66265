import { GUST_WAVES, HALF_SPEED_HEIGHT, REFERENCE_HEIGHT } from '../../../shared/wind/wind.ts';
import { BRICK, PADDED, ROW_BRICKS } from '../bricks/pages.ts';
import { EDDY_OCTAVES } from '../density/eddy-octaves.ts';

const FILES = import.meta.glob<string>('../../../shaders/**/*.wgsl', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** Figures that host and shaders must agree on. */
const CONSTANTS = {
  BRICK,
  PADDED,
  ROW_BRICKS,
  GUST_WAVES,
  REFERENCE_HEIGHT: `f32(${REFERENCE_HEIGHT})`,
  HALF_SPEED_HEIGHT: `f32(${HALF_SPEED_HEIGHT})`,
  EDDY_OCTAVES: EDDY_OCTAVES.length,
};

const INCLUDE = /^\/\/ #include (\S+)/gm;

/** One module from files under `shaders/` and all that their `// #include` lines name, each file once. */
export function assembleShader(...paths: string[]): string {
  const included = new Map<string, string>();

  function include(path: string): void {
    if (included.has(path)) return;
    const text = FILES[`../../../shaders/${path}`];
    if (text === undefined) throw new Error(`There is no shader ${path} under shaders/.`);
    for (const [, dependency] of text.matchAll(INCLUDE)) include(dependency);
    included.set(path, text);
  }

  paths.forEach(include);
  const constants = Object.entries(CONSTANTS).map(([name, value]) => `const ${name} = ${value};`);
  return [...constants, ...included.values()].join('\n');
}
