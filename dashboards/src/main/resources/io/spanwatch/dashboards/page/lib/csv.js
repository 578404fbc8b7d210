import { save } from './api.js';
import { h } from './dom.js';

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. Numbers stay whole. */
function cell(value) {
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : '';
  const text = String(value ?? '').replace(/^(?=[\t\r]|\s*[=+\-@])/, "'");
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A button that saves `rows()`, headings first, under the bridge's id and the title. */
export function csvButton(title, rows) {
  const onclick = () => {
    const place = location.hash.split('/').slice(2).map(decodeURIComponent);
    const name = [place[0], place[2], title]
      .filter(Boolean)
      .join(' ')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, '-');
    const text = rows()
      .map((row) => `${row.map(cell).join(',')}\r\n`)
      .join('');
    // Excel takes a file for UTF-8 only if it starts with a byte order mark.
    save(new Blob(['\ufeff', text], { type: 'text/csv' }), `${name}.csv`);
  };
  return h('button', { type: 'button', class: 'quiet csv', 'aria-label': `Download as CSV: ${title}`, onclick }, 'CSV');
}
