// Seeded, so that every run times the same bytes.
let seed = 1;

export function random() {
  seed = (seed * 48271) % 2147483647;
  return seed / 2147483647;
}

export const below = (limit) => Math.floor(random() * limit);
export const times = (count, make) => Array.from({ length: count }, make);
export const word = (letters = 'etaoinshrdlu') => times(3 + below(9), () => letters[below(letters.length)]).join('');
