import { isUtf8 } from 'node:buffer';

export interface DecodedSource {
  text: string;
  /** False if the file has bytes of a legacy code page, which `text` holds as U+FFFD. */
  isUnicode: boolean;
}

/** Source text has no NUL, and is mostly ASCII, so in UTF-16 its zero bytes tell the byte order. */
function detectEncoding(bytes: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 4096);
  const zerosAt = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (!start.includes(0)) return 'utf-8';
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) < start.length / 8) return 'utf-8';
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeSource(bytes: Buffer): DecodedSource {
  const encoding = detectEncoding(bytes);
  return { text: new TextDecoder(encoding).decode(bytes), isUnicode: encoding !== 'utf-8' || isUtf8(bytes) };
}
