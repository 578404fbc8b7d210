import { get, path } from '../lib/api.js';
import { COLOURS, chart } from '../lib/chart.js';
import { badge, bridgeLink, columns, fill, h, notice, tile } from '../lib/dom.js';
import {
  NONE,
  ago,
  count,
  exactTime,
  fixed,
  percent,
  plain,
  signed,
  significant,
  time,
  unit,
  whole,
  words,
} from '../lib/format.js';
import { table } from '../lib/table.js';
import { quantity } from '../lib/units.js';
import { sampleUpload } from '../parts/sample-upload.js';
import { sensorWithdrawals } from '../parts/sensor-withdrawals.js';

const FAULTS = { stuck: 'Stuck', saturated: 'Saturated', spiking: 'Spiking', threshold: 'Beyond its threshold' };

const ratio = (comparison) =>
  !comparison
    ? NONE
    : `${fixed(comparison.ratio, 3)}${comparison.standard_error === null ? '' : ` ± ${fixed(Math.ceil(1000 * comparison.standard_error) / 1000, 3)}`}`;

function health(sensor) {
  if (!sensor.statistics) return h('span', { class: 'muted' }, 'No samples yet');
  const current = sensor.faults.filter((fault) => fault.current);
  return [
    current.map((fault) => [badge('warning', FAULTS[fault.kind]), ' ']),
    h('small', { class: 'muted' }, `Last sample ${ago(sensor.statistics.last_sample)}`),
  ];
}

function totals(sensor) {
  const { comparison, statistics } = sensor;
  const samples = tile(
    'Samples',
    whole(sensor.samples),
    `${whole(sensor.missing)} missing, ${count(sensor.duplicates, 'repeat')} left out${sensor.excluded ? `, ${whole(sensor.excluded)} excluded` : ''}`,
  );
  if (sensor.cycles === null) {
    return [
      samples,
      ...[
        ['Lowest', 'min'],
        ['Mean', 'mean'],
        ['Highest', 'max'],
      ].map(([label, key]) => tile(label, quantity(statistics?.[key], sensor.unit, significant), 'of all samples')),
    ];
  }
  return [
    tile('Measured damage', significant(sensor.measured_damage), `from ${whole(sensor.cycles)} cycles`),
    tile(
      'Damage a year',
      significant(sensor.annual_damage),
      `from ${fixed(sensor.sound_hours, 1)} sound hours of ${fixed(sensor.recorded_hours, 1)}`,
    ),
    tile(
      'Gauge over model',
      ratio(comparison),
      !comparison
        ? 'needs an hour beside the traffic'
        : `over ${count(comparison.hours, 'hour')}${comparison.change ? `; ${signed(percent(comparison.change.shift, 1))} lately` : ''}`,
    ),
    samples,
  ];
}

function uses(sensor, adjustments) {
  const own = adjustments.filter((one) => one.sensor === sensor.id);
  const corrected = own.filter((one) => one.kind === 'corrected');
  const names =
    corrected.length > 8 ? count(corrected.length, 'section') : corrected.map((one) => one.section).join(', ');
  return [
    corrected.length > 0 &&
      notice(
        'info',
        'Corrects the model.',
        `The stresses of ${names} are multiplied by ${fixed(corrected[0].stress_factor, 3)}.`,
      ),
    own.length > corrected.length &&
      notice('info', 'Replaces the model.', `Section ${sensor.section} takes its damage from this gauge alone.`),
  ];
}

function exceedances(spectrum) {
  let above = 0;
  return [...spectrum]
    .reverse()
    .map((one) => [one.from_mpa, (above += one.cycles)])
    .reverse();
}

export default {
  path: 'sensors',
  title: 'Sensors',
  shows: ({ assessment }) => assessment.sensors.length > 0,
  mount(root, { id, item }) {
    let chosen = null;
    let zone;
    const list = table({
      title: 'Sensors',
      empty: 'The bridge file lists no sensors.',
      limit: 8,
      stack: true,
      key: (sensor) => sensor.id,
      columns: [
        {
          title: 'Sensor',
          value: (sensor) => sensor.id,
          show: (name) =>
            h('a', { href: bridgeLink(id, 'sensors', name), 'aria-current': name === chosen.id && 'true' }, name),
        },
        {
          title: 'Measures',
          value: (sensor) => `${words(sensor.kind)}${sensor.section ? ` at ${sensor.section}` : ''}`,
        },
        { title: 'Samples', value: (sensor) => sensor.samples, show: whole, number: true },
        {
          title: 'Measured damage',
          value: (sensor) => sensor.measured_damage,
          show: (value) => significant(value),
          number: true,
        },
        {
          title: 'Damage a year',
          value: (sensor) => sensor.annual_damage,
          show: (value) => significant(value),
          number: true,
        },
        {
          title: 'Gauge over model',
          value: (sensor) => sensor.comparison?.ratio,
          show: (_, sensor) => ratio(sensor.comparison),
          number: true,
        },
        {
          title: 'State',
          value: (sensor) =>
            sensor.faults
              .filter((fault) => fault.current)
              .map((fault) => fault.kind)
              .join(' '),
          show: (_, sensor) => health(sensor),
        },
      ],
    });
    const heading = h('h2', { class: 'group' });
    const notices = h('div', { class: 'view' });
    const tiles = h('div', { class: 'tiles' });
    const empty = 'It is drawn when samples next arrive.';
    const trace = chart({
      title: 'Live trace',
      note: 'The latest two minutes as recorded, thinned so that every peak stays.',
      empty,
      height: 240,
    });
    const spectrum = chart({
      title: 'Spectrum',
      note: 'Rainflow cycles from 1 MPa (0.145 ksi) up, with the residue as half cycles.',
      empty: 'No cycle has reached 1 MPa (0.145 ksi).',
    });
    const minutes = chart({ title: 'By the minute', note: 'The latest hour of samples.', empty });
    const faults = table({
      title: 'Faults',
      note: 'Time at fault is left out of the yearly rate. Nothing is left out of the measured damage unless the bridge file asks for it.',
      empty: 'There has been none.',
      columns: [
        { title: 'Kind', value: (fault) => FAULTS[fault.kind] },
        { title: 'Samples', value: (fault) => fault.samples, show: whole, number: true },
        { title: 'Latest', value: (fault) => fault.latest, show: (instant) => exactTime(instant, zone) },
      ],
    });
    const withdrawals = sensorWithdrawals(id, () => chosen);
    const detail = h(
      'div',
      { class: 'view', hidden: true },
      heading,
      notices,
      tiles,
      trace.element,
      columns(spectrum.element, minutes.element),
      faults.element,
      withdrawals.element,
    );
    root.append(list.element, detail, sampleUpload(id, () => zone));

    async function showTrace() {
      if (!chosen) return;
      const latest = await get(path`bridges/${id}/sensors/${chosen.id}/trace`);
      const y = { name: `${chosen.cycles === null ? words(chosen.kind) : 'Stress'} (${chosen.unit})`, fromZero: false };
      trace.set({
        x: {
          name: `Seconds before ${exactTime(latest.until, zone)} (${zone})`,
          min: -120,
          max: 0,
          show: (s) => fixed(s, 2),
        },
        y,
        series: [{ points: latest.values.map((value, i) => [latest.offsets_ms[i] / 1000, value]) }],
      });
      const line = (name, key, colour) => ({
        name,
        colour,
        dash: [],
        points: latest.minutes.map((one) => [
          (Date.parse(one.minute) - Date.parse(latest.until)) / 60000,
          one[key],
          time(one.minute, zone),
        ]),
      });
      minutes.set({
        x: { name: 'Minutes before the latest sample', min: -60, max: 0, show: (m) => fixed(m, 0) },
        y,
        series: [
          line('Highest', 'max', COLOURS.other),
          line('Mean', 'mean', COLOURS.measured),
          line('Lowest', 'min', COLOURS.design),
        ],
      });
    }

    const refresh = () => chosen && Promise.all([showTrace(), withdrawals.refresh()]);

    return {
      poll: refresh,
      async update({ bridge, assessment }) {
        zone = bridge.timezone;
        chosen = assessment.sensors.find((sensor) => sensor.id === item) ?? assessment.sensors[0];
        list.set(assessment.sensors);
        detail.hidden = !chosen;
        if (!chosen) return;
        fill(heading, `${chosen.id}: ${chosen.kind}${chosen.section ? ` at section ${chosen.section}` : ''}`);
        fill(notices, uses(chosen, assessment.adjustments));
        notices.hidden = notices.childElementCount === 0;
        fill(tiles, totals(chosen));
        faults.set(chosen.faults);
        spectrum.element.hidden = chosen.cycles === null;
        spectrum.set({
          x: { name: 'Stress range (MPa)', min: 0, show: plain },
          y: { name: 'Cycles of at least this range', type: 'log' },
          series: [{ points: exceedances(chosen.spectrum), area: true }],
        });
        await refresh();
      },
    };
  },
};
