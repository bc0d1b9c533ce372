type uint32 = number;

export interface Report {
  name: string;
  at: Date;
  size: uint32;
  /** The 64-bit FNV-1a hash, without its top bit. No `number` could hold it. */
  hash: bigint;
  /** In bits a byte: 0 for one value repeated, 8 for noise. */
  entropy: number;
  /** How often each of the 256 values occurs. */
  counts: uint32[];
}

export interface Pulse {
  at: Date;
  pages: uint32;
  bytesASecond: uint32;
}

/**
 * What the page calls.
 * @service
 */
export interface Lens {
  inspect(/** @maxLength 200 */ name: string, /** @minItems 1 */ data: Uint8Array): Report;
  /** The latest reports of all pages, oldest first. */
  recent(): Report[];
}

/**
 * What C++ tells every page.
 * @service
 */
export interface LensEvents {
  /** @notification */
  inspected(report: Report): void;
  /** @notification */
  pulse(pulse: Pulse): void;
}
