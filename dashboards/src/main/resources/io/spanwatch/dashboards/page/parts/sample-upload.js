// Takes a logger's file: shows what was understood of it, and then stores it.
import { path, post } from '../lib/api.js';
import { field } from '../lib/dialog.js';
import { card, h, notice } from '../lib/dom.js';
import { count, whole } from '../lib/format.js';
import { samplePreview } from './sample-preview.js';
import { uploadSteps } from './upload-steps.js';

/** `zone` gives the bridge's time zone. */
export function sampleUpload(id, zone) {
  const file = h('input', { type: 'file', name: 'samples' });
  const start = h('input', { type: 'text', name: 'start', placeholder: '2024-05-01T10:00:00Z' });
  const { state, previews } = uploadSteps({
    controls: [file, start],
    noun: 'sample',
    send: (route) =>
      post(
        `${path`sensors/${id}/${route}?name=${file.files[0].name}`}${start.value.trim() && path`&start=${start.value.trim()}`}`,
        file.files[0],
      ),
    summary(parts) {
      const samples = parts.flatMap((part) => part.channels).reduce((sum, channel) => sum + channel.samples, 0);
      const rejected = parts.reduce((sum, part) => sum + part.rejected, 0);
      return {
        holds: `${count(samples, 'sample')}, and ${count(rejected, 'row or value', 'rows or values')} that cannot be used`,
        check: 'the unit, the rate and the start',
        action: samples > 0 && 'Store the samples',
      };
    },
    preview: (part) => samplePreview(part, zone()),
    stored({ accepted, rejected, reasons }) {
      // Two recordings never share a start.
      start.value = '';
      return notice(
        rejected ? 'warning' : 'good',
        'Stored.',
        `${count(accepted, 'sample')} accepted, ${whole(rejected)} rejected. `,
        reasons[0] ?? 'They show within about ten seconds.',
      );
    },
  });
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
