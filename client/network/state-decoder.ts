import { Decoder, type Iterator, type Schema } from '@colyseus/schema';
import { SchemaSerializer } from '@colyseus/sdk';

/** What the last server said of its state's classes, and the classes that were made from that. */
let known: { description: string; Root: new () => Schema; context: Decoder['context'] } | undefined;

/**
 * The SDK makes new classes for the state at each join, and decoding slows as they multiply in one page or program.
 * This keeps one set for as long as servers describe their state alike.
 */
export class StateDecoder extends SchemaSerializer {
  override handshake(bytes: Uint8Array, it: Iterator = { offset: 0 }): void {
    // A program may bring classes of its own.
    if (this.state) return super.handshake(bytes, it);

    const description = bytes.subarray(it.offset).join();
    if (description === known?.description) {
      this.state = new known.Root();
      this.decoder = new Decoder(this.state, known.context);
      return;
    }
    super.handshake(bytes, it);
    known = { description, Root: this.state.constructor, context: this.decoder.context };
  }
}
