// #include flow/layout.wgsl
// #include pressure/storage.wgsl

// One level of the multigrid hierarchy. The host supplies the constant `level`.
struct Level {
  cells: vec3i,
  // What each side adds to the diagonal of a cell beside it: 1 if open, −1 if a wall.
  lowSides: vec3f,
  overRelaxation: f32,
  highSides: vec3f,
  // On the coarsest level, the sweeps that solve it.
  sweeps: i32,
  coarserCells: vec3i,
}

@group(0) @binding(2) var<storage, read> grids: array<Grid>;
@group(0) @binding(3) var<storage, read_write> pressure: array<f32>;
@group(0) @binding(4) var<storage, read> source: array<f32>;

fn diagonal(cell: vec3i) -> f32 {
  let low = select(vec3f(0.0), level.lowSides, cell == vec3i(0));
  let high = select(vec3f(0.0), level.highSides, cell == level.cells - 1);
  return 6.0 + dot(low + high, vec3f(1.0));
}

fn around(index: i32) -> f32 {
  let stride = pressureStrides(level.cells);
  let alongX = pressure[index - 1] + pressure[index + 1];
  let alongY = pressure[index - stride.y] + pressure[index + stride.y];
  return alongX + alongY + pressure[index - stride.z] + pressure[index + stride.z];
}

// Relaxes one of the two cells of a pair along x: the one of the given colour.
fn relaxPair(slot: i32, pair: vec3i, parity: i32) {
  let cell = vec3i(2 * pair.x + ((pair.y + pair.z + parity) & 1), pair.yz);
  if (all(cell < level.cells)) {
    let index = pressureIndex(level.cells, slot, cell);
    let balanced = (around(index) - source[index]) / diagonal(cell);
    pressure[index] = mix(pressure[index], balanced, level.overRelaxation);
  }
}
