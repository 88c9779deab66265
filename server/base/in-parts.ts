/** Gives the same bytes in parts of `size`, of which the last may be shorter. No bytes are one empty part. */
export async function* inParts(
  chunks: AsyncIterable<Buffer>,
  size: number,
): AsyncGenerator<Buffer<ArrayBuffer>> {
  // The system commits memory only as it is written to.
  let part = Buffer.allocUnsafeSlow(size);
  let filled = 0;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length;) {
      if (filled === size) {
        yield part;
        [part, filled] = [Buffer.allocUnsafeSlow(size), 0];
      }
      const copied = chunk.copy(part, filled, at);
      at += copied;
      filled += copied;
    }
  }
  yield part.subarray(0, filled);
}
