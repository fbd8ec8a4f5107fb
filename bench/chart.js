import { writeFileSync } from 'node:fs';

/** Writes a bar for each figure. The first is ours. */
export function writeChart(file, title, figures) {
  const entries = Object.entries(figures);
  const scale = 440 / Math.max(...Object.values(figures));
  const bars = entries.map(([name, value], index) => {
    const [y, width] = [46 + index * 32, Math.round(value * scale)];
    return `<text x="160" y="${y + 16}" text-anchor="end">${name}</text><rect x="170" y="${y}" width="${width}" height="22" rx="3" fill="${index === 0 ? '#087285' : '#b4bfce'}"/><text x="${178 + width}" y="${y + 16}">${Math.round(value)}</text>`;
  });
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="680" height="${56 + entries.length * 32}" font-family="system-ui, sans-serif" font-size="14" fill="#182230">
<rect width="100%" height="100%" fill="#fff"/><text x="16" y="26" font-weight="600">${title}</text>
${bars.join('\n')}
</svg>
`;
  writeFileSync(file, svg);
}
