import { host } from './host.js';

export function toBase64(bytes: Uint8Array): string {
  if (host.Buffer) return host.Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('base64');
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192)
    binary += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192) as unknown as number[]);
  return host.btoa(binary);
}

/** The bytes of base64 in either alphabet, with all of its padding or none. They have their memory to themselves. */
export function fromBase64(text: string): Uint8Array | undefined {
  if (!/^[\w+/-]*={0,2}$/.test(text) || (text.endsWith('=') ? text.length % 4 !== 0 : text.length % 4 === 1))
    return undefined;
  if (host.Buffer) return new Uint8Array(host.Buffer.from(text, 'base64'));
  const binary = host.atob(text.replace(/-/g, '+').replace(/_/g, '/'));
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

const datePattern =
  /^((?:\d{4}|[+-]\d{6})-\d\d-\d\d)(?:[Tt ]([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.(\d+))?(?:[Zz]|([+-])([01]\d|2[0-3]):([0-5]\d)))?$/;

/** The time of RFC 3339, or of a date alone, cut off after its milliseconds. */
export function fromDateText(text: string): Date | undefined {
  // Most dates are in the form that JavaScript itself reads fastest.
  const usual = /^\d{4}-\d\d-(0[1-9]|1\d|2[0-8])T([01]\d|2[0-3]):\d\d:[0-5]\d\.\d{3}Z$/.test(text) && new Date(text);
  if (usual) return Number.isNaN(usual.getTime()) ? undefined : usual;
  const [, day, hours = 0, minutes = 0, seconds = 0, fraction = '', sign, zoneHours = 0, zoneMinutes = 0] =
    datePattern.exec(text) ?? [];
  const midnight = new Date(`${day}T00:00:00Z`);
  // JavaScript takes 30 February for a day in March.
  if (day === undefined || midnight.getUTCDate() !== Number(day.slice(-2))) return undefined;
  const zone = (sign === '-' ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  const minute = Number(hours) * 60 + Number(minutes) - zone;
  if (seconds === '60' && (minute + 1) % 1440 !== 0) return undefined;
  const time = (minute * 60 + Number(seconds)) * 1000 + Number(fraction.padEnd(3, '0').slice(0, 3));
  const date = new Date(midnight.getTime() + time);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** Whether C++ writes a date as this text, in which up to three more digits may follow the milliseconds. */
export const isDateAsWritten = (date: Date, text: string): boolean =>
  date.toISOString() === text.replace(/(\.\d{3})\d{0,2}[1-9]Z$/, '$1Z');
