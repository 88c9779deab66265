// #include flow/site.wgsl
// #include pressure/storage.wgsl

// The source of the pressure equation (Yabana 2022, eq. 4.13), times the square of the cell size.

@group(0) @binding(3) var velocity: texture_3d<f32>;
@group(0) @binding(4) var<storage, read_write> source: array<f32>;
@group(0) @binding(5) var<storage, read_write> pressure: array<f32>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = cellOf(id, batch.cells.x);
  if (cell.y >= batch.cells.y) {
    return;
  }

  let slot = grids[id.z].slot;
  let texel = firstTexel(batch.cells, slot) + cell;
  let u = load(velocity, texel + X).x;
  let v = load(velocity, texel + Y).y;
  let w = load(velocity, texel + Z).z;
  let outflow = dot(vec3f(u, v, w) - load(velocity, texel).xyz, vec3f(1.0));

  let index = pressureIndex(batch.cells, slot, cell);
  source[index] = outflow * grids[id.z].cellSize / step.dt;

  // The last step's pressure is the first guess, unless it was another grid's.
  if (grids[id.z].fresh == 1u) {
    pressure[index] = 0.0;
  }
}
