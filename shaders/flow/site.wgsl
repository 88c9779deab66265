// #include common/half.wgsl
// #include flow/layout.wgsl

// The host supplies the constant `batch`.
struct Step {
  dt: f32,
  confinement: f32,
}

@group(0) @binding(1) var<uniform> step: Step;
@group(0) @binding(2) var<storage, read> grids: array<Grid>;

// The texel that one invocation writes, ghost cells included. A ghost cell behind a wall mirrors the cell
// inside, so its invocation works on that cell.
struct Site {
  exists: bool,
  grid: u32,
  slot: i32,
  cellSize: f32,
  cell: vec3i,
  texel: vec3i,
  ownCell: vec3i,
  ownTexel: vec3i,
}

fn siteOf(id: vec3u) -> Site {
  let slot = grids[id.z].slot;
  let first = firstTexel(batch.cells, slot);
  let ownCell = cellOf(id, batch.cells.x + 2) - 1;
  let low = vec3i(batch.lowWalls) - 1;
  let high = batch.cells - vec3i(batch.highWalls);
  let cell = clamp(ownCell, low, high);
  let exists = ownCell.y <= batch.cells.y;
  return Site(exists, id.z, slot, grids[id.z].cellSize, cell, first + cell, ownCell, first + ownCell);
}

fn load(field: texture_3d<f32>, texel: vec3i) -> vec4f {
  return fetch(field, texel, batch.texelSize);
}

fn centerOf(site: Site) -> vec3f {
  return grids[site.grid].origin + (vec3f(site.cell) + 0.5) * site.cellSize;
}

// Faces on or beyond the grid's boundary, whose velocity the surroundings dictate.
fn pinnedFaces(site: Site) -> vec3<bool> {
  return (site.cell == vec3i(0)) | vec3(outside(site.cell, batch.cells));
}

// What to store for a site whose cell has this velocity.
fn withWalls(site: Site, velocity: vec3f) -> vec4f {
  let mirrored = (site.ownCell != site.cell) & vec3<bool>(batch.noSlip);
  let wallVelocity = select(vec3f(0.0), batch.lid, site.ownCell.y > site.cell.y);
  let along = select(velocity, 2.0 * wallVelocity - velocity, any(mirrored));

  let onLowWall = vec3<bool>(batch.lowWalls) & (site.ownCell <= vec3i(0));
  let onHighWall = vec3<bool>(batch.highWalls) & (site.ownCell >= batch.cells);
  return nearestHalf(vec4f(select(along, vec3f(0.0), onLowWall | onHighWall), 0.0));
}
