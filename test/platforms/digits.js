// What JavaScript makes of numbers, which every platform must agree with. See digits.cpp.
import fc from 'fast-check';

function bitsOf(number) {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, number);
  return view.getBigUint64(0);
}

const digits = (maxLength) => fc.stringMatching(new RegExp(`^[0-9]{1,${maxLength}}$`), { size: 'max' });
const decimals = (length, power) =>
  fc
    .tuple(fc.nat(9999), digits(length), fc.integer({ min: -power, max: power }))
    .map(([whole, fraction, exponent]) => `${whole}.${fraction}e${exponent}`);

/** Lines of a text, the bits of the double that it reads as, and the text that this is written as. */
export function digitsTable() {
  const draw = (arbitrary) => fc.sample(arbitrary, { seed: 1, numRuns: 10000, unbiased: true });
  const powersOfTwo = Array.from({ length: 2098 }, (_, index) => 2 ** (index - 1074));
  const texts = [
    ...powersOfTwo.flatMap((power) => [power, power * (1 - 2 ** -53), power * (1 + 2 ** -52)]).map(String),
    ...draw(fc.double({ noNaN: true, noDefaultInfinity: true })).map(String),
    // One multiplication or division gives these, and x87 arithmetic would round it twice.
    ...draw(decimals(11, 11)),
    ...draw(decimals(25, 300)),
  ];
  return texts.map((text) => `${text} ${bitsOf(Number(text))} ${JSON.stringify(Number(text))}\n`).join('');
}
