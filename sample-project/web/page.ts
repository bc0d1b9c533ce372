import { createLensClient, serveLensEvents } from './lens.client.js';
import type { Pulse, Report } from './lens.js';

const socket = new WebSocket(`ws://127.0.0.1:${new URLSearchParams(location.search).get('port') ?? 7700}`);
const lens = createLensClient(socket);
serveLensEvents(socket, { inspected: list, pulse: beat });

function element<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

function make(tag: string, text = ''): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function sizeOf(bytes: number): string {
  return bytes < 1e3 ? `${bytes} B` : bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** The square root keeps small values in sight beside large ones. */
function drawBars(id: string, values: number[]): void {
  const largest = Math.max(1, ...values);
  const bars = values.map((value) => {
    const bar = make('i');
    bar.style.height = `${100 * Math.sqrt(value / largest)}%`;
    return bar;
  });
  element(id).replaceChildren(...bars);
}

const idOf = (report: Report): string => `${report.at.getTime()}-${report.hash}`;

function show(report: Report): void {
  element('name').textContent = report.name;
  element('size').textContent = sizeOf(report.size);
  element('entropy').textContent = `${report.entropy.toFixed(2)} bits`;
  element('hash').textContent = report.hash.toString(16).padStart(16, '0');
  drawBars('counts', report.counts);
  for (const row of element('recent').children) row.className = row.id === idOf(report) ? 'shown' : '';
}

function list(report: Report): void {
  const row = make('button');
  row.append(make('b', report.name), make('span', sizeOf(report.size)), make('span', report.at.toLocaleTimeString()));
  row.id = idOf(report);
  row.onclick = () => show(report);
  element('recent').prepend(row);
  element('recent').children[6]?.remove();
}

const traffic: number[] = Array(60).fill(0);

function beat({ at, pages, bytesASecond }: Pulse): void {
  traffic.push(bytesASecond);
  traffic.shift();
  drawBars('traffic', traffic);
  element('peak').textContent = `peak ${sizeOf(Math.max(...traffic))}/s`;
  element('status').textContent = `Live at ${at.toLocaleTimeString()} · ${pages} ${pages === 1 ? 'page' : 'pages'}`;
  element('status').className = 'live';
}

function complain(error: Error): void {
  element('problem').textContent = error.message;
}

async function inspect(name: string, data: Blob): Promise<void> {
  // Base64 adds a third, and a message over the endpoint's limit of 64 MiB would end the connection.
  if (data.size > 40e6) return complain(new Error(`${name} is larger than 40 MB.`));
  element('problem').textContent = '';
  await lens.inspect(name, new Uint8Array(await data.arrayBuffer())).then(show, complain);
}

function upload(files: FileList | null | undefined): void {
  for (const file of files ?? []) inspect(file.name, file).catch(complain);
}

const tone = (at: number): number => 128 + 70 * Math.sin(at / 9) + 50 * Math.sin(at / 31);
const samples: Record<string, () => BlobPart> = {
  'page.html': () => document.documentElement.outerHTML,
  'chord.pcm': () => Uint8Array.from({ length: 240_000 }, (_, at) => tone(at)),
  'noise.bin': () => crypto.getRandomValues(new Uint8Array(65_536)),
};

for (const [name, content] of Object.entries(samples))
  element('samples').appendChild(make('button', name)).onclick = () => inspect(name, new Blob([content()]));

const picker = element<HTMLInputElement>('file');
picker.onchange = () => upload(picker.files);
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  event.preventDefault();
  upload(event.dataTransfer?.files);
};

socket.addEventListener('close', () => {
  element('status').textContent = 'Offline. Start byte-lens, and reload.';
  element('status').className = '';
});

lens.recent().then((reports) => {
  element('recent').replaceChildren();
  for (const report of reports) {
    list(report);
    show(report);
  }
}, complain);
