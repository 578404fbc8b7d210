// Takes a logger's file: shows what was understood of it, and then stores it.
import { path, post } from '../lib/api.js';
import { field } from '../lib/dialog.js';
import { button, card, fill, h, notice } from '../lib/dom.js';
import { count, whole } from '../lib/format.js';
import { samplePreview } from './sample-preview.js';

const PREVIEWS_SHOWN = 5;

/** `zone` gives the bridge's time zone. */
export function sampleUpload(id, zone) {
  let latestAsked = 0;
  const file = h('input', { type: 'file', name: 'samples', onchange: inspect });
  const start = h('input', { type: 'text', name: 'start', placeholder: '2024-05-01T10:00:00Z', onchange: inspect });
  const state = h('div', { class: 'outcome', role: 'status' });
  const previews = h('div', { class: 'view' });

  const send = (route) =>
    post(
      `${path`sensors/${id}/${route}?name=${file.files[0].name}`}${start.value.trim() && path`&start=${start.value.trim()}`}`,
      file.files[0],
    );
  const working = (text) => fill(state, h('p', { class: 'progress' }, h('progress', { 'aria-label': text }), text));

  async function inspect() {
    const asked = ++latestAsked;
    previews.replaceChildren();
    fill(state);
    if (file.files.length === 0) return;
    working('Reading the file');
    try {
      const parts = await send('previews');
      if (asked === latestAsked) offer(parts);
    } catch (error) {
      if (asked === latestAsked)
        fill(state, notice('critical', 'The file was not read.', error.message), button('Try again', inspect));
    }
  }

  function offer(parts) {
    const samples = parts.flatMap((part) => part.channels).reduce((sum, channel) => sum + channel.samples, 0);
    const rejected = parts.reduce((sum, part) => sum + part.rejected, 0);
    fill(
      state,
      notice(
        samples ? 'info' : 'critical',
        samples ? 'Nothing is stored yet.' : 'There is nothing to store.',
        `The file holds ${count(samples, 'sample')}`,
        rejected ? `, and ${count(rejected, 'row or value', 'rows or values')} that cannot be used. ` : '. ',
        parts.length > PREVIEWS_SHOWN && `The first ${PREVIEWS_SHOWN} of its ${parts.length} parts are shown. `,
        samples > 0 && 'Check the unit, the rate and the start below before you store it.',
      ),
      samples > 0 && button('Store the samples', store, 'primary'),
    );
    previews.replaceChildren(...parts.slice(0, PREVIEWS_SHOWN).map((part) => samplePreview(part, zone())));
  }

  async function store() {
    const lock = (disabled) =>
      [file, start].forEach((control) => {
        control.disabled = disabled;
      });
    lock(true);
    working('Storing the samples');
    try {
      const { accepted, rejected, reasons } = await send('samples');
      // Two recordings never share a start.
      file.value = '';
      start.value = '';
      previews.replaceChildren();
      fill(
        state,
        notice(
          rejected ? 'warning' : 'good',
          'Stored.',
          `${count(accepted, 'sample')} accepted, ${whole(rejected)} rejected. `,
          reasons[0] ?? 'They show within about ten seconds.',
        ),
      );
    } catch (error) {
      fill(
        state,
        notice('critical', 'The upload did not finish.', error.message, ' Sending it again counts no sample twice.'),
        button('Try again', store, 'primary'),
      );
    }
    lock(false);
  }

  return h(
    'div',
    { class: 'view' },
    card(
      {
        title: 'Upload samples',
        note: 'Choose the file as the logger wrote it. You see what it holds before anything is stored.',
      },
      h('div', { class: 'controls' }, field('File', file), field('Start, if the file states none', start)),
      state,
    ),
    previews,
  );
}
