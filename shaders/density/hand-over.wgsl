// #include density/bricks.wgsl

// Moves a share of a brick's smoke to the eighth of a brick of the next level that covers it. Eight cells
// give what one gets, so the mass is kept.
struct Handover {
  // Which eighth of the parent: 0 or 1 on each axis.
  octant: vec3i,
  slot: i32,
  // At the brick's corners, as for `alongColumn`. What stays is exp(−exponent).
  exponents: mat2x4f,
  parentSlot: i32,
}

@group(0) @binding(0) var<storage, read> handovers: array<Handover>;
@group(0) @binding(1) var<storage, read_write> cells: array<vec2u>;

const HALF = BRICK / 2;

@compute @workgroup_size(HALF, HALF, HALF)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) id: vec3u) {
  let handover = handovers[group.x];
  let middle = (vec3f(id) + 0.5) / HALF;
  let ends = alongColumn(handover.exponents, middle.xy);
  let kept = exp(-mix(ends.x, ends.y, middle.z));

  var given = vec4f(0.0);
  for (var part = 0; part < 8; part++) {
    let index = cellIndex(handover.slot, 2 * vec3i(id) + vec3i(part & 1, (part >> 1) & 1, part >> 2));
    let smoke = unpackCell(cells[index]);
    cells[index] = packCell(kept * smoke);
    given += (1.0 - kept) * smoke;
  }

  let index = cellIndex(handover.parentSlot, HALF * handover.octant + vec3i(id));
  cells[index] = packCell(unpackCell(cells[index]) + given / 8.0);
}
