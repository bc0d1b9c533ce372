/** Whether a default is a date or bytes. Whatever passes here, the runtime reads. */

const DATE =
  /^(\d{4}-\d\d-\d\d)(?:[Tt ](?:[01]\d|2[0-3])(?::[0-5]\d){2}(?:\.\d+)?(?:[Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d))?$/;
const BASE64 = /^(?:[\w+/-]{4})*(?:[\w+/-]{2}(?:==)?|[\w+/-]{3}=?)?$/;

export function isDateText(json: unknown): boolean {
  const day = typeof json === 'string' ? DATE.exec(json)?.[1] : undefined;
  // JavaScript takes 30 February for a day in March.
  return day !== undefined && new Date(day).toJSON()?.startsWith(day) === true;
}

/** The bytes that base64 or an array stands for. */
export function bytesIn(json: unknown): readonly number[] | undefined {
  if (typeof json === 'string') return BASE64.test(json) ? [...Buffer.from(json, 'base64')] : undefined;
  return Array.isArray(json) && json.every((item) => typeof item === 'number' && item === (item & 255))
    ? json
    : undefined;
}
