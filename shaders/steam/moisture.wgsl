// #include flow/site.wgsl

// Each cell holds its temperature in kelvins, its vapour and its droplets in grams per cubic metre. The first
// two are kept as their excess over the day's, so that what little divergence the flow has left cannot raise
// a fog.

@group(0) @binding(10) var<storage, read> moisture: array<vec4f>;
@group(0) @binding(11) var<storage, read_write> moistureOut: array<vec4f>;

fn indexOf(cell: vec3i) -> i32 {
  return (cell.z * batch.cells.y + cell.y) * batch.cells.x + cell.x;
}

// Beyond a wall it is as beside the wall, and beyond an open side it is the day's air.
fn moistureAt(cell: vec3i) -> vec4f {
  let held = clamp(cell, vec3i(batch.lowWalls) - 1, batch.cells - vec3i(batch.highWalls));
  if (outside(held, batch.cells)) {
    return vec4f(0.0);
  }
  return moisture[indexOf(held)];
}
