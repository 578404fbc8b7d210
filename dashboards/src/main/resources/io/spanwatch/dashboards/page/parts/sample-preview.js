// What was understood of a file of samples, before it is stored.
import { chart } from '../lib/chart.js';
import { card, columns, facts, h, notice } from '../lib/dom.js';
import { NONE, exactTime, plain, significant, unit, whole } from '../lib/format.js';
import { table } from '../lib/table.js';

const FORMATS = { table: 'Table', toa5: 'Campbell TOA5', catman: 'catman', lvm: 'LabVIEW', tdms: 'NI TDMS', json: 'JSON' };
const TIME_UNITS = [
  ['Days', 86400],
  ['Hours', 3600],
  ['Minutes', 60],
  ['Seconds', 1],
];

function plot(channels) {
  const choice = h(
    'select',
    { 'aria-label': 'Sensor to plot', onchange: draw },
    channels.map((channel) => h('option', null, channel.sensor)),
  );
  const drawn = chart({ title: 'Samples', tools: channels.length > 1 && choice, empty: 'There are none.', height: 220 });
  function draw() {
    const channel = channels[choice.selectedIndex];
    const [name, seconds] = TIME_UNITS.find(([, size]) => channel.duration_s >= 3 * size) ?? TIME_UNITS.at(-1);
    drawn.set({
      x: { name: `${name} after the first sample`, min: 0 },
      y: { name: `${channel.sensor} (${channel.declared_unit})`, fromZero: false },
      series: [
        { points: channel.plot.flatMap((part) => [part.min, part.max].map((value) => [part.after_s / seconds, value])) },
      ],
    });
  }
  draw();
  return drawn.element;
}

export function samplePreview(part, zone) {
  const { channels } = part;
  const timed = channels.filter((channel) => channel.from);
  const extreme = (key, pick) => exactTime(new Date(pick(...timed.map((one) => Date.parse(one[key])))).toISOString(), zone);
  const amount = (title, key, show) => ({ title, value: (row) => row[key], show, number: true });
  const list = table({
    title: 'Columns',
    limit: 8,
    stack: true,
    columns: [
      { title: 'Sensor', value: (row) => row.sensor },
      { title: 'In the file', value: (row) => row.column },
      { title: 'Unit', value: (row) => (row.unit ? row.unit : `${row.declared_unit}, as declared`) },
      amount('Rate', 'rate_hz', (rate) => (rate === null ? NONE : unit(plain(rate), 'Hz'))),
      amount('Samples', 'samples', whole),
      amount('Missing', 'missing', whole),
      amount('Lowest', 'min', plain),
      amount('Highest', 'max', plain),
      amount('Stress range (MPa)', 'stress_range_mpa', (range) => significant(range)),
    ],
  });
  list.set(channels);
  const rejects = table({
    title: 'First rejects',
    limit: 5,
    columns: [amount('Line', 'line', whole), { title: 'Cause', value: (row) => row.message, wide: true }],
  });
  rejects.set(part.first_rejects);
  const recognised = card(
    { title: 'What was recognised', note: part.source },
    facts([
      ['Format', FORMATS[part.format]],
      ['Time', [...new Set(channels.map((channel) => channel.time))].join('; ')],
      timed.length > 0 && ['First sample', `${extreme('from', Math.min)} (${zone})`],
      timed.length > 0 && ['Last sample', `${extreme('to', Math.max)} (${zone})`],
      part.ignored_columns.length > 0 && ['Columns left out', part.ignored_columns.join(', ')],
    ]),
    part.notes.map((note) => notice('info', null, note)),
  );
  return h(
    'div',
    { class: 'view' },
    columns(recognised, plot(channels)),
    list.element,
    part.rejected > 0 && rejects.element,
  );
}
