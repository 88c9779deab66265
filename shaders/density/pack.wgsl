// #include density/bricks.wgsl

// Lays the lit bricks out for the renderer, with aprons, and notes which of their planes hold smoke.
// The format is described in client/smoke/output/pages.ts.

@group(0) @binding(0) var<storage, read> lit: array<u32>;
@group(0) @binding(1) var<storage, read_write> texels: array<u32>;
@group(0) @binding(2) var<storage, read_write> occupancy: array<atomic<u32>>;

@compute @workgroup_size(PADDED, PADDED)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) column: vec3u) {
  let job = jobs[group.x];
  let foot = vec2i(column.xy) - 1;
  let row = i32(job.place) / ROW_BRICKS;
  let first = (row * PACKED * PACKED + foot.y) * ROW_WIDTH + (i32(job.place) % ROW_BRICKS) * PACKED + foot.x;

  let slots = columnSlots(job, foot);
  var planes = 0u;
  for (var z = -1; z <= BRICK; z++) {
    let cell = vec3i(foot, z);
    let slot = slotInColumn(slots, z);

    var color = 0u;
    if (slot != NO_BRICK) {
      color = lit[cellIndex(slot, cell)];
    }
    if (all(cell >= vec3i(0))) {
      texels[first + z * PACKED * ROW_WIDTH] = color;
    }
    planes |= select(0u, 1u << u32(z + 1), color != 0u);
  }

  if (planes != 0u) {
    let across = (1u << column.x) | (1u << (PADDED + column.y));
    atomicOr(&occupancy[job.place], across | (planes << (2u * PADDED)));
  }
}
