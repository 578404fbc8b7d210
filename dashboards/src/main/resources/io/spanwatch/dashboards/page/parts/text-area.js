// A file's text with its line numbers, and the line of a fault marked.
import { h } from '../lib/dom.js';

const LINE_PX = 20;

/** `oninput` gets the text. Lines do not wrap, so each has the same height. */
export function textArea(oninput) {
  const numbers = h('pre', { 'aria-hidden': 'true' });
  const mark = h('div', { class: 'mark', hidden: true });
  const area = h('textarea', {
    name: 'text',
    'aria-label': 'The file’s text',
    wrap: 'off',
    spellcheck: 'false',
    autocapitalize: 'off',
    autocomplete: 'off',
    oninput() {
      number();
      oninput(area.value);
    },
  });
  let marked = null;

  function number() {
    numbers.textContent = area.value
      .split('\n')
      .map((_, i) => i + 1)
      .join('\n');
  }

  function follow() {
    numbers.style.transform = `translateY(${-area.scrollTop}px)`;
    mark.style.transform = `translateY(${(marked - 1) * LINE_PX - area.scrollTop}px)`;
  }

  area.addEventListener('scroll', follow);
  return {
    element: h('div', { class: 'text-area', style: `--row: ${LINE_PX}px` }, mark, numbers, area),
    set(text) {
      area.value = text;
      number();
    },
    /** Takes a fault or null. */
    mark(fault) {
      marked = fault?.line ?? null;
      mark.hidden = marked === null;
      area.setAttribute('aria-invalid', Boolean(fault));
      follow();
    },
    goTo({ line }) {
      const before = area.value.split('\n').slice(0, line - 1);
      const start = before.reduce((sum, text) => sum + text.length + 1, 0);
      area.focus();
      area.setSelectionRange(start, start);
      area.scrollTo(0, (line - 1) * LINE_PX - area.clientHeight / 2);
    },
  };
}
