// Markdown tables, in the form that docs/performance.md holds.

export const whole = (number) => Math.round(number).toLocaleString('en-US');

export function table(title, head, rows) {
  const lines = [head, head.map((_, column) => (column === 0 ? '---' : '---:')), ...rows];
  return `${title}:\n\n${lines.map((cells) => `| ${cells.join(' | ')} |\n`).join('')}`;
}
