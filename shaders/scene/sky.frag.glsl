varying vec3 vDirection;

void main() {
  vec3 direction = normalize(vDirection);
  vec3 color = skyColor(direction.y);

  // Half the square of the angle from the sun, near it.
  float away = 1.0 - dot(direction, SUN);
  float veil = max(0.0, 1.0 - away);
  color = mix(color, vec3(0.86, 0.93, 0.97), 0.6 * veil / (1.0 + 14.0 * away));
  color = mix(color, vec3(1.0, 0.99, 0.94), min(1.0, 1.3 * veil / (1.0 + 700.0 * away)));

  // One step of dither hides the bands of an eight-bit gradient.
  float dither = fract(dot(gl_FragCoord.xy, vec2(0.7549, 0.5698))) - 0.5;
  gl_FragColor = vec4(color + dither / 255.0, 1.0);
}
