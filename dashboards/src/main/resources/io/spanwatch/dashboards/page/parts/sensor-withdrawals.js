// The log of one sensor's withdrawals, with the dialogs that make and revoke them.
import { get, path, post } from '../lib/api.js';
import { field, formDialog, noteField } from '../lib/dialog.js';
import { badge, button, h, toast } from '../lib/dom.js';
import { NONE, count, significant, time } from '../lib/format.js';
import { table } from '../lib/table.js';

const HOUR_MS = 3600000;

const period = ({ from, until }) => `${time(from, 'UTC')} to ${time(until, 'UTC')}`;

function hourField(label, name, ms) {
  const value = new Date(ms).toISOString().slice(0, 16);
  return field(label, h('input', { type: 'datetime-local', name, required: true, value }));
}

function effect({ samples, hours, damage }) {
  if (samples === 0) return 'No sample has been counted in this period.';
  const lower = damage === null ? '' : `, and ${significant(damage)} of the measured damage`;
  return `It removes ${count(samples, 'sample')} in ${count(hours, 'hour')}${lower}.`;
}

function confirm(name, preview) {
  const { from, until, note } = preview;
  formDialog({
    title: `Withdraw ${period(preview)}?`,
    text: `${effect(preview.removes)} Samples that you send afterwards count, and the withdrawal can be revoked.`,
    action: 'Withdraw these samples',
    async submit() {
      const made = await post(path`sensors/${name}/withdrawals`, { from, until, note });
      toast(made.removes ? 'The period is withdrawn.' : 'The withdrawal is stored, and shows once earlier samples are counted.');
    },
  });
}

function choosePeriod(name, sensor) {
  const lastMs = sensor.statistics ? Date.parse(sensor.statistics.last_sample) : Date.now();
  const hourMs = lastMs - (lastMs % HOUR_MS);
  let preview;
  formDialog({
    title: `Withdraw samples of ${sensor.id}`,
    text: 'The period is widened to whole UTC hours. Nothing changes until you have seen what it removes.',
    fields: [
      hourField('From (UTC)', 'from', hourMs),
      hourField('Until (UTC)', 'until', hourMs + HOUR_MS),
      noteField('Reason'),
    ],
    action: 'Preview',
    async submit({ from, until, note }) {
      preview = await post(path`sensors/${name}/withdrawals?dry_run=true`, {
        from: `${from}Z`,
        until: `${until}Z`,
        note,
      });
    },
    closed: (done) => done && confirm(name, preview),
  });
}

function revoke(entry) {
  formDialog({
    title: `Revoke the withdrawal of ${period(entry)}`,
    text: 'Its samples will count again. That is refused if later samples cover the same time.',
    fields: noteField('Reason'),
    action: 'Revoke the withdrawal',
    async submit({ note }) {
      const { revoked } = await post(path`sensors/${entry.subject}/withdrawals/${entry.id}/revocation`, { note });
      toast(revoked ? 'The withdrawal is revoked.' : 'The request is stored, and the log will show its outcome.');
    },
  });
}

const reason = (text, { revoked }) => [
  text || NONE,
  revoked && h('small', null, `Revoked ${time(revoked.at)}${revoked.note ? `: ${revoked.note}` : ''}`),
];

/** `chosen` gives the result of the sensor that the view shows. */
export function sensorWithdrawals(bridgeId, chosen) {
  const name = () => `${bridgeId}.${chosen().id}`;
  const log = table({
    title: 'Withdrawals',
    note: 'A withdrawal takes wrong samples out of every figure, and erases nothing.',
    tools: button('Withdraw a period', () => choosePeriod(name(), chosen())),
    empty: 'There has been none.',
    key: (entry) => entry.id,
    rowClass: (entry) => entry.revoked && 'withdrawn',
    stack: true,
    columns: [
      { title: 'Period', value: (entry) => entry.from, show: (_, entry) => period(entry) },
      { title: 'Until', value: (entry) => entry.until, only: 'csv' },
      {
        title: 'State',
        value: (entry) => (entry.revoked ? 'Revoked' : 'In force'),
        show: (state) => badge('plain', state),
      },
      { title: 'Reason', value: (entry) => entry.note, show: reason, wide: true },
      { title: 'Made', value: (entry) => entry.at, show: (at) => time(at) },
      {
        title: 'Action',
        only: 'page',
        number: true,
        show: (_, entry) => !entry.revoked && button('Revoke', () => revoke(entry), 'small'),
      },
    ],
  });
  return {
    element: log.element,
    async refresh() {
      log.set([...(await get(path`sensors/${name()}/withdrawals`))].reverse());
    },
  };
}
