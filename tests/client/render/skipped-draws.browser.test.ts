import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../../support/browser.ts';
import { limitDrawing } from '../../support/drawing.ts';

/** Runs in a page. Gives WebGL's error after a valid draw call, and after each of several faulty ones. */
function drawErrors() {
  const gl = document.createElement('canvas').getContext('webgl2');
  const program = gl.createProgram();
  for (const [kind, source] of [
    [gl.VERTEX_SHADER, 'attribute vec4 at; void main() { gl_Position = at; }'],
    [gl.FRAGMENT_SHADER, 'uniform sampler2D map; void main() { gl_FragColor = texture2D(map, vec2(0)); }'],
  ]) {
    const shader = gl.createShader(kind);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, new Uint8Array([0, 1, 2]), gl.STATIC_DRAW);
  const draw = (count = 3) => (gl.drawElements(gl.TRIANGLES, count, gl.UNSIGNED_BYTE, 0), gl.getError());

  const noProgram = draw();
  gl.useProgram(program);
  const [valid, tooFewIndices] = [draw(), draw(6)];
  gl.enableVertexAttribArray(0);
  const noVertices = draw();
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, 16, gl.STATIC_DRAW);
  gl.vertexAttribPointer(0, 4, gl.FLOAT, false, 0, 0);
  const tooFewVertices = draw();
  gl.disableVertexAttribArray(0);

  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  const noTarget = draw();
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, 1, 1);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  return { valid, noProgram, tooFewIndices, noVertices, tooFewVertices, noTarget, feedbackLoop: draw() };
}

test('a draw call that the tests skip has the same errors as one that is drawn', async () => {
  const browser = await launchBrowser({ webgpu: false });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const drawn = await page.evaluate(drawErrors);
  expect([drawn.valid, drawn.tooFewIndices > 0, drawn.feedbackLoop > 0]).toEqual([0, true, true]);

  await limitDrawing(page);
  await page.reload();
  expect(await page.evaluate(() => globalThis.drawing.isOn)).toBe(false);
  expect(await page.evaluate(drawErrors)).toEqual(drawn);
});
