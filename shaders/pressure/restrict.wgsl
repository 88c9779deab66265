// #include pressure/level.wgsl

// Hands this level's residual to the coarser level, which starts from zero.

@group(0) @binding(5) var<storage, read_write> coarserPressure: array<f32>;
@group(0) @binding(6) var<storage, read_write> coarserSource: array<f32>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let coarse = cellOf(id, level.coarserCells.x);
  if (coarse.y >= level.coarserCells.y) {
    return;
  }

  // A grid one cell deep is not halved in depth.
  let slot = grids[id.z].slot;
  let layers = min(level.cells.z, 2);
  var residual = 0.0;
  for (var part = 0; part < 4 * layers; part++) {
    let cell = 2 * coarse + vec3i(part & 1, (part >> 1) & 1, part >> 2);
    let index = pressureIndex(level.cells, slot, cell);
    residual += source[index] - around(index) + diagonal(cell) * pressure[index];
  }

  // The mean residual, times four because a source carries the square of the cell size.
  let index = pressureIndex(level.coarserCells, slot, coarse);
  coarserSource[index] = residual / f32(layers);
  coarserPressure[index] = 0.0;
}
