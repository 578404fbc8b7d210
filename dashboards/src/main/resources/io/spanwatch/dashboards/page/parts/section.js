// One section: its state, and why it wears as it does.
import { get, path } from '../lib/api.js';
import { COLOURS, MEASURED, chart } from '../lib/chart.js';
import { bridgeLink, button, columns, fill, h, notice, tile } from '../lib/dom.js';
import { date, laneName, percent, plain, probability, significant, whole } from '../lib/format.js';
import { inUnits, quantity, unitName } from '../lib/units.js';
import { alertTable } from './alert-table.js';
import { entryDialog } from './entry-dialog.js';
import { INSPECTIONS, UNINSPECTED, adviceNotice, coursePoints, crackDepth, findingNotice } from './inspection.js';
import {
  FORECAST_REPAIRS,
  YEARS,
  againstDesign,
  asOfEvent,
  beside,
  probabilityAxis,
  probabilityBand,
  recordedRepairs,
  repairThreshold,
  yearPoints,
} from './lifetime.js';
import { markedSection } from './marks.js';
import { nextRepair, repairRange } from './verdict.js';

const RANGE = { name: 'Stress range (MPa)', type: 'log' };
const stress = (mpa) => quantity(mpa, 'MPa', significant);

function heading(bridge, detail, index) {
  const neighbour = (offset, label) =>
    bridge.sections[index + offset] &&
    h('a', { class: 'button', href: bridgeLink(bridge.id, 'sections', bridge.sections[index + offset].id) }, label);
  const effect = detail.effect === 'moment' ? 'kNm' : 'kN';
  return [
    h(
      'div',
      null,
      h('h2', { class: 'group' }, `Section ${detail.id}`),
      h(
        'p',
        { class: 'muted' },
        `at ${quantity(detail.x_m, 'm')} · detail ${detail.detail} · `,
        `${stress(detail.mpa_per_unit_effect / inUnits(1, effect))} per ${unitName(effect)} of ${detail.effect}`,
      ),
    ),
    h(
      'div',
      { class: 'tools' },
      neighbour(-1, '← Previous'),
      neighbour(1, 'Next →'),
      button('Record its inspection', () => entryDialog(bridge, 'inspection', detail.id)),
      button('Record its repair', () => entryDialog(bridge, 'repair', detail.id), 'primary'),
    ),
  ];
}

const gaugeNote = ({ kind, sensor, stress_factor: factor }) =>
  kind === 'gauge-alone'
    ? `The damage of this section comes from gauge ${sensor}, not from the traffic model.`
    : `The model’s stresses at this section are multiplied by ${significant(factor)}, from gauge ${sensor}.`;

function figures({ assessment, summary }, index) {
  const [own, design] = [assessment.sections[index], assessment.design.sections[index]];
  const interval = own.annual_damage_interval;
  const compared = (text) => againstDesign({ verdict: own }, text);
  return [
    tile(
      'Probability of failure',
      markedSection(own, summary),
      compared(probability(design.probability)),
    ),
    tile('Next repair', nextRepair(own), [repairRange(own) && `${repairRange(own)}; `, compared(nextRepair(design).toLowerCase())]),
    tile(
      'Damage',
      significant(own.damage),
      own.last_repair ? `since the repair of ${date(own.last_repair)}` : 'since the opening',
    ),
    tile('Damage a year', significant(own.annual_damage), [
      interval?.low < interval?.high && `${significant(interval.low)} to ${significant(interval.high)}; `,
      compared(significant(design.annual_damage)),
    ]),
  ];
}

export function influenceLine(bridge, detail) {
  const supportsM = bridge.spans_m.reduce((all, span) => [...all, all.at(-1) + span], [0]);
  const tabulated = detail.lane_lines;
  const points = (line) => line.influence_line.map((point) => [point.x_m, point.ordinate]);
  const nameOf = (lane) => `${laneName(lane)}${bridge.sites.length > 1 ? `, ${lane.site}` : ''} (tabulated)`;
  return {
    x: { name: 'Position of the load (m)', tight: true },
    y: { name: detail.effect === 'moment' ? 'Moment per unit load (m)' : 'Shear per unit load' },
    events: [{ x: detail.x_m, label: 'Section' }],
    series: [
      tabulated.length < bridge.lanes.length && {
        name: tabulated.length > 0 ? 'Beam, for the other lanes' : null,
        area: true,
        points: points(detail),
      },
      ...tabulated.map((line) => ({ name: nameOf(bridge.lanes[line.lane_index]), points: points(line) })),
      {
        name: 'Support',
        kind: 'points',
        symbol: 'triangle',
        colour: COLOURS.ink,
        points: supportsM.map((x) => [x, 0]),
      },
    ],
  };
}

function snCurve(detail) {
  const curve = detail.sn_curve.map((point) => [point.cycles, point.range_mpa, `${significant(point.cycles)} cycles`]);
  const cutOff = detail.cut_off_mpa > 0 && curve.length > 0 && curve.at(-1)[0] < 1e10;
  return {
    x: { name: 'Cycles to failure', type: 'log', min: 1e4, max: 1e10 },
    y: RANGE,
    thresholds: cutOff
      ? [{ y: detail.cut_off_mpa, label: `Cut-off ${stress(detail.cut_off_mpa)}`, colour: COLOURS.ink }]
      : [],
    series: [
      {
        name: detail.detail,
        colour: COLOURS.ink,
        points: cutOff ? [...curve, [1e10, detail.cut_off_mpa, 'Cut-off']] : curve,
      },
    ],
  };
}

function spectrum(assessment, detail) {
  const exceeded = ({ spectrum: classes }) => {
    let cycles = classes.reduce((sum, one) => sum + one.cycles_per_year, 0);
    return classes.flatMap((one, i) => {
      const from = [classes[i - 1]?.to_mpa ?? one.from_mpa, cycles];
      const last = i === classes.length - 1 ? [[one.to_mpa, cycles]] : [];
      cycles -= one.cycles_per_year;
      return [from, ...last];
    });
  };
  return {
    x: { name: RANGE.name },
    y: { name: 'Cycles a year at or above', type: 'log', show: whole },
    events:
      detail.cut_off_mpa > 0
        ? [{ x: detail.cut_off_mpa, label: `Cut-off ${stress(detail.cut_off_mpa)}` }]
        : [],
    series: beside(assessment, detail.measured, detail.design, exceeded, { kind: 'steps' }),
  };
}

function weightBins(detail) {
  const bins = (detail.measured ?? detail.design).weight_bins;
  const shares = (key) => {
    const total = bins.reduce((sum, bin) => sum + bin[key], 0);
    return total === 0
      ? []
      : bins.map((bin) => [
          (bin.from_kn + bin.to_kn) / 2,
          (100 * bin[key]) / total,
          `${plain(inUnits(bin.from_kn, 'kN'))} to ${quantity(bin.to_kn, 'kN')}`,
          percent(bin[key] / total, 1),
        ]);
  };
  return {
    x: {
      name: 'Gross vehicle weight (kN)',
      min: 0,
      max: bins.length ? Math.ceil(bins.at(-1).to_kn / 100) * 100 : undefined,
    },
    y: { name: detail.measured ? 'Share (%)' : 'Share under design traffic (%)' },
    series: [
      { name: 'Vehicles', kind: 'bars', colour: COLOURS.design, behind: true, points: shares('vehicles_per_year') },
      { name: 'Damage', kind: 'bars', colour: COLOURS.measured, points: shares('annual_damage') },
    ],
  };
}

function lifetime(bridge, assessment, detail, log) {
  const limit = bridge.fatigue.repair_probability;
  const years = (detail.measured ?? detail.design).forecast;
  const points = (some) => yearPoints(bridge, some, (year) => year.probability);
  const y = probabilityAxis(limit, years);
  // An inspection's marker stays on the chart, and its tooltip has the true value.
  const exact = (point, i) => [...point, probability(inspections[i].probability)];
  const inspections = detail.course.filter((point) => point.observation);
  const along = (course, key) => coursePoints(bridge, course, (point) => point[key]);
  const curve = (wear) =>
    inspections.length > 0 && wear.forecast === years ? along(detail.course, 'probability') : points(wear.forecast);
  return {
    x: YEARS,
    y,
    thresholds: [repairThreshold(limit)],
    events: [asOfEvent(assessment)],
    series: [
      ...beside(assessment, detail.measured, detail.design, curve),
      inspections.length > 0 && { ...UNINSPECTED, points: along(detail.course, 'probability_uninspected') },
      { ...INSPECTIONS, points: coursePoints(bridge, inspections, (point) => Math.max(y.min, point.probability)).map(exact) },
      probabilityBand(bridge, years),
      { ...FORECAST_REPAIRS, points: points(years.filter((year) => year.repair)) },
      recordedRepairs(
        log.filter((entry) => entry.section === detail.id),
        () => limit,
      ),
    ],
  };
}

const history = (detail) => ({
  x: { name: 'Data up to (UTC day)', type: 'days' },
  y: { name: 'Damage', fromZero: false, show: significant },
  series: [
    {
      ...MEASURED,
      name: null,
      points: detail.history.map((day) => [
        Date.parse(day.day),
        day.damage,
        undefined,
        `${significant(day.damage)}, probability ${probability(day.probability)}`,
      ]),
    },
  ],
});

export function mountSection(root, id, sectionId) {
  const head = h('div', { class: 'heading' });
  const notes = h('div', { class: 'notes' });
  const tiles = h('div', { class: 'tiles' });
  const alerts = alertTable({ title: 'Alerts' });
  const charts = {
    lifetime: chart({ title: 'Probability over the lifetime', note: 'At the end of each year, by what was known then.' }),
    depth: chart({
      title: 'Likely depth of a crack',
      note: 'From the damage, and from the inspections since the last repair.',
    }),
    history: chart({
      title: 'History',
      note: 'The damage as estimated from the data up to each day.',
      empty: 'The history starts with the first day of traffic.',
    }),
    line: chart({ title: 'Influence line', note: 'The effect at this section, by where the load stands.' }),
    bins: chart({
      title: 'Which vehicles cause the damage',
      note: 'Each weight bin’s share of the traffic and of the damage.',
      empty: 'No vehicle has crossed yet.',
    }),
    spectrum: chart({
      title: 'Stress-range spectrum',
      note: 'The rainflow cycles that do damage, from 1 MPa (0.145 ksi), in the latest year of data.',
      empty: 'No stress range reaches the cut-off, so there is no damage.',
    }),
    curve: chart({ title: 'S-N curve', note: 'The cycles that the detail endures, with any partial factor applied.' }),
  };
  const pair = (one, other) => columns(one.element, other.element);
  root.append(
    head,
    notes,
    tiles,
    alerts.element,
    pair(charts.lifetime, charts.depth),
    pair(charts.line, charts.bins),
    pair(charts.spectrum, charts.curve),
    charts.history.element,
  );
  return {
    async update(data) {
      const { bridge, assessment } = data;
      const [detail, log] = await Promise.all([
        get(path`bridges/${id}/sections/${sectionId}`),
        get(path`bridges/${id}/field-data`),
      ]);
      const index = assessment.sections.findIndex((section) => section.id === sectionId);
      fill(head, heading(bridge, detail, index));
      fill(tiles, figures(data, index));
      const adjustment = assessment.adjustments.find((one) => one.section === sectionId);
      const own = assessment.sections[index];
      fill(notes, findingNotice(own), adviceNotice(bridge, own), adjustment && notice('info', null, gaugeNote(adjustment)));
      charts.lifetime.set(lifetime(bridge, assessment, detail, log));
      charts.depth.set(crackDepth(bridge, assessment, detail));
      charts.history.set(history(detail));
      charts.line.set(influenceLine(bridge, detail));
      charts.bins.set(weightBins(detail));
      // A gauge does not know which vehicle caused a cycle.
      charts.bins.element.hidden = adjustment?.kind === 'gauge-alone';
      charts.spectrum.set(spectrum(assessment, detail));
      charts.curve.set(snCurve(detail));
    },
    async poll() {
      const firing = await get(path`alerts?bridge=${id}&section=${sectionId}&state=firing`);
      alerts.set(firing);
      alerts.element.hidden = firing.length === 0;
    },
  };
}
