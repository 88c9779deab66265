// #include pressure/level.wgsl

// A plain Jacobi sweep of the pressure equation: the unit in which the benchmark states a cell's cost.

@group(0) @binding(5) var<storage, read_write> pressureOut: array<f32>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = cellOf(id, level.cells.x);
  if (cell.y < level.cells.y) {
    let index = pressureIndex(level.cells, grids[id.z].slot, cell);
    pressureOut[index] = (around(index) - source[index]) / diagonal(cell);
  }
}
