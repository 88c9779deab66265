import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Mesh, PlaneGeometry, ShaderMaterial, Vector2, Vector3 } from 'three';
import { expect, test, vi } from 'vitest';
import { Stage } from '../../../client/render/stage.ts';
import { RamuneExhibit } from '../../../client/stalls/ramune/exhibit.ts';
import { WaterExhibit } from '../../../client/stalls/water/exhibit.ts';

// three says nothing of a uniform or an attribute that a shader declares and is not given: the shader reads zeros.

const SHADERS = join(import.meta.dirname, '../../../shaders');

const isNumber = (value) => typeof value === 'number';
const isListOf = (length) => (value) => value.length === length;

const FITS = {
  bool: (value) => typeof value === 'boolean',
  float: isNumber,
  vec2: (value) => value.isVector2 || isListOf(2)(value),
  vec3: (value) => value.isVector3 || value.isColor || isListOf(3)(value),
  vec4: (value) => value.isVector4 || isListOf(4)(value),
  mat3: (value) => value.isMatrix3,
  mat4: (value) => value.isMatrix4,
  sampler: (value) => value.isTexture,
};

const DECLARATION = /^(uniform|attribute) (?:\w+p )?(\w+) (\w+)(\[\w+\])?;/gm;

function fits(type, value) {
  // A texture that is made later is null until then.
  if (type.includes('sampler')) return value === null || FITS.sampler(value);
  return value !== null && value !== undefined && Boolean(FITS[type.replace(/^i(?=vec)/, '')](value));
}

function faultsOf({ geometry, material: { vertexShader, fragmentShader, uniforms } }) {
  const declarations = `${vertexShader}\n${fragmentShader}`.matchAll(DECLARATION);
  return Array.from(declarations, ([, kind, type, name, isArray]) => {
    const given = kind === 'uniform' ? uniforms[name] : geometry.attributes[name];
    if (!given) return `The ${kind} ${name} is not given.`;
    const isRight =
      kind === 'uniform'
        ? Array.from(isArray ? given.value : [given.value]).every((value) => fits(type, value))
        : given.itemSize === (type === 'float' ? 1 : Number(type.at(-1)));
    return isRight ? [] : `The ${kind} ${name} is not a ${type}.`;
  }).flat();
}

/** Every mesh that has a shader of ours, once for each of its materials. Nothing is drawn. */
function everyMesh() {
  vi.stubGlobal('OffscreenCanvas', Object);
  vi.stubGlobal('Worker', EventTarget);
  const renderer = { extensions: new Set() };
  const stage = new Stage(renderer);
  const exhibits = [WaterExhibit, RamuneExhibit].map((Exhibit) => new Exhibit({ renderer, tier: 'desktop' }));
  vi.unstubAllGlobals();

  const meshes = [];
  for (const root of [stage.root, stage.smoke.slices.mesh, ...exhibits.map((exhibit) => exhibit.root)]) {
    root.traverse(({ geometry, material, customDepthMaterial }) => {
      for (const one of [material, customDepthMaterial])
        if (one?.isShaderMaterial) meshes.push({ geometry, material: one });
    });
  }
  return meshes;
}

test('every shader is given the uniforms and attributes that it declares, each of its type', () => {
  const meshes = everyMesh();
  expect([...new Set(meshes.flatMap(faultsOf))]).toEqual([]);

  const code = meshes.map(({ material }) => material.vertexShader + material.fragmentShader).join();
  const unchecked = globSync('**/*.glsl', { cwd: SHADERS }).filter((path) => {
    const text = readFileSync(join(SHADERS, path), 'utf8');
    const declared = text.match(/^\s*(uniform|attribute) /gm)?.length ?? 0;
    return declared > 0 && (!code.includes(text) || text.match(DECLARATION)?.length !== declared);
  });
  expect(unchecked, 'Add a mesh that uses these to everyMesh, and declare one name on each line').toEqual([]);
});

test('a misspelt uniform, one of another type and a missing attribute are found', () => {
  const material = new ShaderMaterial({
    vertexShader: 'uniform float time;\nuniform highp vec3 wind;\nuniform vec3 sun;\nattribute float sway;',
    uniforms: { tiem: { value: 0 }, wind: { value: new Vector2() }, sun: { value: new Vector3() } },
  });
  expect(faultsOf(new Mesh(new PlaneGeometry(), material))).toEqual([
    'The uniform time is not given.',
    'The uniform wind is not a vec3.',
    'The attribute sway is not given.',
  ]);
});
