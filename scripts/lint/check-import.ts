import { LAYERS } from './layers.ts';

/** Why `from` may not import `to`, or nothing if it may. Both are files, with `/`, from the project's root. */
export function layerViolation(from: string, to: string): string | undefined {
  const [fromFolders, toFolders] = [from, to].map((path) => path.split('/').slice(0, -1));
  let depth = 0;
  while (depth < fromFolders.length && fromFolders[depth] === toFolders[depth]) depth++;
  const [importer, imported] = [fromFolders[depth] ?? '.', toFolders[depth] ?? '.'];
  if (importer === imported) return undefined;

  const parent = fromFolders.slice(0, depth).join('/');
  const pathOf = (name: string) => (name === '.' ? `${parent}/*` : `${parent && `${parent}/`}${name}/`);
  const layerOf = (name: string) =>
    (LAYERS[parent] ?? []).findIndex((line) => line.split(' ').includes(name));

  const unlisted = [importer, imported].find((name) => layerOf(name) < 0);
  if (unlisted) return `${pathOf(unlisted)} has no layer. Give it one in scripts/lint/layers.ts.`;
  if (layerOf(importer) < layerOf(imported)) return undefined;
  return `${pathOf(importer)} may not import ${pathOf(imported)}, which is not below it in scripts/lint/layers.ts. Move what both need to a lower layer.`;
}
