// Rounds to the nearest 16-bit float. A GPU may truncate when it stores one, and a loss of half a unit in
// every pass would drain smoke and momentum within seconds.
fn nearestHalf(value: vec4f) -> vec4f {
  let bits = bitcast<vec4u>(clamp(value, vec4f(-60000.0), vec4f(60000.0)));
  return bitcast<vec4f>((bits + 0x1000u) & vec4u(0xffffe000u));
}
