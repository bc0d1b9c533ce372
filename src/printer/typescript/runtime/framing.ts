import { host } from './host.js';

/** How messages stand in a stream of bytes. */
interface Frames {
  frame(text: string): string;
  /** Takes the next bytes, and delivers the messages that they complete. Gives the cause if a frame is broken. */
  read(chunk: Uint8Array): string | undefined;
}

/** Gathers bytes, and joins them only once, so that a long message costs no more than its length. */
class Pieces {
  length = 0;
  private readonly pieces: Uint8Array[] = [];
  private readonly decoder = new host.TextDecoder();

  add(piece: Uint8Array): void {
    this.pieces.push(piece);
    this.length += piece.length;
  }

  takeText(): string {
    const pieces = this.pieces.splice(0);
    const bytes = pieces.length === 1 ? (pieces.pop() as Uint8Array) : new Uint8Array(this.length);
    let at = 0;
    for (const piece of pieces) {
      bytes.set(piece, at);
      at += piece.length;
    }
    this.length = 0;
    return this.decoder.decode(bytes);
  }
}

const lineFeed = 10;

export function lineFrames(deliver: (text: string) => void): Frames {
  const line = new Pieces();
  return {
    frame: (text) => `${text}\n`,
    read(chunk) {
      let at = 0;
      for (let end = chunk.indexOf(lineFeed); end >= 0; end = chunk.indexOf(lineFeed, at)) {
        line.add(chunk.subarray(at, end));
        at = end + 1;
        const text = line.takeText();
        if (text.trim() !== '') deliver(text);
      }
      if (at < chunk.length) line.add(chunk.subarray(at));
      return undefined;
    },
  };
}

export function contentLengthFrames(deliver: (text: string) => void): Frames {
  const encoder = new host.TextEncoder();
  const pieces = new Pieces();
  let length: number | undefined;
  let isInBody = false;
  const readHeader = (line: string): string | undefined => {
    const [, name, value = ''] = /^([\w-]+):\s*(.*)$/.exec(line) ?? [];
    if (line === '' && length !== undefined) isInBody = true;
    else if (name?.toLowerCase() === 'content-length' && /^\d+$/.test(value)) length = Number(value);
    else if (name?.toLowerCase() !== 'content-type')
      return `expected a Content-Length header, found ${JSON.stringify(line.slice(0, 80))}`;
    return undefined;
  };
  return {
    frame: (text) => `Content-Length: ${encoder.encode(text).length}\r\n\r\n${text}`,
    read(chunk) {
      for (let at = 0; at < chunk.length; ) {
        const end = isInBody ? at + (length as number) - pieces.length : chunk.indexOf(lineFeed, at) + 1 || Infinity;
        pieces.add(chunk.subarray(at, end));
        at = end;
        if (end > chunk.length) break;
        const text = pieces.takeText();
        if (isInBody) {
          [isInBody, length] = [false, undefined];
          deliver(text);
        } else {
          const fault = readHeader(text.trim());
          if (fault !== undefined) return fault;
        }
      }
      return undefined;
    },
  };
}
