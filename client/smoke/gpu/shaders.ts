import { WgslReflect } from 'wgsl_reflect/wgsl_reflect.module.js';
import { GUST_WAVES, HALF_SPEED_HEIGHT, REFERENCE_HEIGHT } from '../../../shared/wind/wind.ts';
import { BRICK, LEVELS, PACKED, PADDED, ROW_BRICKS, ROW_WIDTH } from '../output/pages.ts';

const FILES = import.meta.glob<string>('../../../shaders/**/*.wgsl', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** WGSL expressions by the names under which a shader finds them. */
export type Constants = Readonly<Record<string, string | number>>;

/** Constants that host and shaders must agree on. */
const COMMON: Constants = {
  BRICK,
  LEVELS,
  PADDED,
  PACKED,
  ROW_BRICKS,
  ROW_WIDTH,
  GUST_WAVES,
  REFERENCE_HEIGHT: `f32(${REFERENCE_HEIGHT})`,
  HALF_SPEED_HEIGHT: `f32(${HALF_SPEED_HEIGHT})`,
};

const INCLUDE = /^\/\/ #include (\S+)/gm;

/** One module from files under `shaders/` and all that their `// #include` lines name, each file once. */
export function assembleShader(paths: readonly string[], constants: Constants = {}): string {
  const included = new Map<string, string>();

  function include(path: string): void {
    if (included.has(path)) return;
    const text = FILES[`../../../shaders/${path}`];
    if (text === undefined) throw new Error(`There is no shader ${path} under shaders/.`);
    for (const [, dependency] of text.matchAll(INCLUDE)) include(dependency);
    included.set(path, text);
  }

  paths.forEach(include);
  const code = [...included.values()].join('\n');

  // A constant that the code does not name may be of a struct that it does not declare.
  const named = new Set(code.replaceAll(/\/\/.*/g, '').match(/\w+/g));
  const wanted = Object.entries({ ...COMMON, ...constants }).filter(([name]) => named.has(name));
  return [...wanted.map(([name, value]) => `const ${name} = ${value};`), code].join('\n');
}

const reflections = new Map<string, WgslReflect>();

/** The structs and resources that shader files declare. */
export function reflectShader(paths: readonly string[]): WgslReflect {
  const key = paths.join(' ');
  if (!reflections.has(key)) reflections.set(key, new WgslReflect(assembleShader(paths)));
  return reflections.get(key)!;
}
