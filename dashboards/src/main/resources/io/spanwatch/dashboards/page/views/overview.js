import { get, path } from '../lib/api.js';
import { MEASURED, chart } from '../lib/chart.js';
import { columns, fill, h, notice, tile } from '../lib/dom.js';
import { count, money, probability, short, significant, unit, whole, words } from '../lib/format.js';
import { table } from '../lib/table.js';
import { glossed, quantity } from '../lib/units.js';
import { alertTable } from '../parts/alert-table.js';
import { elevation } from '../parts/elevation.js';
import {
  YEARS,
  againstDesign,
  asOfEvent,
  beside,
  costAxis,
  forecastRepairs,
  isMeasured,
  leadingName,
  probabilityAxis,
  probabilityBand,
  recordedRepairs,
  repairThreshold,
  yearPoints,
} from '../parts/lifetime.js';
import { findingNotices } from '../parts/findings.js';
import { bandOf, markedProbability } from '../parts/marks.js';
import { nextRepair, repairRange, verdict } from '../parts/verdict.js';

function leadingFigures({ assessment, summary }) {
  const { design, traffic, life_cycle_cost: cost } = assessment;
  const compared = (text) => againstDesign(assessment, text);
  const amount = (value) => unit(short(value), cost.currency);
  return [
    tile(
      'Worst probability',
      markedProbability(assessment.verdict.worst_probability, summary),
      compared(probability(design.verdict.worst_probability)),
    ),
    tile('Next repair', nextRepair(assessment.verdict), [
      repairRange(assessment.verdict) && `${repairRange(assessment.verdict)}; `,
      compared(nextRepair(design.verdict).toLowerCase()),
    ]),
    tile(
      'Remaining cost',
      h('span', { title: money(cost.expected_remaining, cost.currency) }, amount(cost.expected_remaining)),
      compared(amount(design.life_cycle_cost.expected_remaining)),
    ),
    tile(
      'Vehicles a year',
      whole(traffic.vehicles_per_year),
      isMeasured(assessment) ? `from ${count(traffic.monitored_hours, 'monitored hour')}` : 'from design traffic',
    ),
  ];
}

/** A bridge whose data are doubtful is never shown as calm. */
function toneOf(probabilityOfFailure, summary) {
  const { tone } = bandOf(probabilityOfFailure, summary);
  if (summary.firing_critical > 0 || tone === 'critical') return 'critical';
  return summary.data_quality === 'doubtful' ? 'warning' : tone;
}

function lifetimeCharts() {
  const risk = chart({
    title: 'Probability over the lifetime',
    note: 'Of the worst section, at the end of each year.',
  });
  const cost = chart({
    title: 'Cost over the lifetime',
    note: 'Expected total up to each year, discounted to the opening.',
  });
  return {
    element: columns(risk.element, cost.element),
    set({ bridge, assessment }, log) {
      const limit = bridge.fatigue.repair_probability;
      const curves = (valueOf, textOf) =>
        beside(assessment, assessment.forecast, assessment.design.forecast, (years) =>
          yearPoints(bridge, years, valueOf, textOf),
        );
      const totals = yearPoints(bridge, assessment.forecast, (year) => year.expected_total);
      risk.set({
        x: YEARS,
        y: probabilityAxis(limit, assessment.forecast),
        thresholds: [repairThreshold(limit)],
        events: [asOfEvent(assessment)],
        series: [
          ...curves(
            (year) => year.probability,
            (year) => `${probability(year.probability)} at ${year.section}`,
          ),
          probabilityBand(bridge, assessment.forecast),
          forecastRepairs(bridge, assessment, (year) => year.probability),
          recordedRepairs(log, () => limit),
        ],
      });
      cost.set({
        x: YEARS,
        y: costAxis(bridge.costs.currency),
        events: [asOfEvent(assessment)],
        series: [
          ...curves((year) => year.expected_total),
          { ...forecastRepairs(bridge, assessment, (year) => year.expected_total), size: 7 },
          recordedRepairs(log, (at) => (totals.find(([x]) => x >= at) ?? totals.at(-1))[1]),
        ],
      });
    },
  };
}

function loadCharts() {
  const hazard = chart({ title: 'Hazard curve', note: 'How many vehicles a year weigh at least this much.' });
  const damage = chart({
    title: 'Damage along the girder',
    note: 'Miner’s sum since the opening, or since the last repair.',
  });
  return {
    element: columns(hazard.element, damage.element),
    set({ bridge, assessment }) {
      const { design } = assessment;
      hazard.set({
        x: { name: 'Gross vehicle weight (kN)' },
        y: { name: 'Exceedances a year', type: 'log', show: whole },
        series: beside(
          assessment,
          isMeasured(assessment) && assessment.hazard_curve,
          design.hazard_curve,
          (curve) =>
            curve
              .filter((point) => point.annual_exceedances > 0)
              .map((point) => [point.gvw_kn, point.annual_exceedances]),
          { dots: true },
        ),
      });
      damage.set({
        x: { name: 'Position along the girder (m)', min: 0, max: bridge.spans_m.reduce((sum, span) => sum + span) },
        y: { name: 'Damage', show: significant },
        series: beside(
          assessment,
          assessment.sections,
          design.sections,
          (sections) =>
            [...sections]
              .sort((a, b) => a.x_m - b.x_m)
              .map((section) => [section.x_m, section.damage, `${section.id}, at ${quantity(section.x_m, 'm')}`]),
          { dots: true },
        ),
      });
    },
  };
}

function historyCharts() {
  const small = (title) => chart({ title, height: 190, empty: 'There is no estimate to show yet.' });
  const charts = [small('Worst probability'), small('Next repair'), small('Life-cycle cost')];
  return {
    element: h(
      'div',
      { class: 'view' },
      h('h2', { class: 'group' }, 'How the estimates changed as data came in'),
      h(
        'div',
        { class: 'columns three' },
        charts.map((one) => one.element),
      ),
    ),
    set({ bridge }, history) {
      const draw = (one, y, key, kind) =>
        one.set({
          x: { name: 'Data up to (UTC day)', type: 'days' },
          y,
          series: history.some((point) => point[key] !== null)
            ? [true, false].map((provisional) => ({
                ...MEASURED,
                name: provisional ? 'Provisional' : null,
                dash: provisional ? [2, 3] : [],
                kind,
                // The last provisional stretch runs on to the first firm day, so that the line has no gap.
                points: history
                  .filter(
                    (point, i) => point.provisional === provisional || (provisional && history[i - 1]?.provisional),
                  )
                  .map((point) => [Date.parse(point.day), point[key]]),
              }))
            : [],
        });
      draw(charts[0], { name: 'Probability', type: 'log', show: probability }, 'probability');
      draw(charts[1], { name: 'Calendar year', type: 'years' }, 'next_repair_calendar_year', 'steps');
      draw(
        charts[2],
        { ...costAxis(bridge.costs.currency), name: `Expected total (${bridge.costs.currency})`, fromZero: false },
        'expected_total',
      );
    },
  };
}

function costTables() {
  const parts = table({
    title: 'Life-cycle cost',
    note: 'Discounted to the opening. The remaining cost is discounted to today, so it can be larger.',
    rowClass: (row) => row.total && 'total',
    columns: [
      { title: 'Part', value: (row) => row.name },
      {
        title: 'Measured',
        value: (row) => row.measured,
        show: (value, row) => money(value, row.currency),
        number: true,
      },
      {
        title: 'Design traffic',
        value: (row) => row.design,
        show: (value, row) => money(value, row.currency),
        number: true,
      },
      { title: 'Currency', value: (row) => row.currency, only: 'csv' },
    ],
  });
  const years = table({
    title: 'Years with repairs ahead',
    note: 'Each year’s whole cost, with upkeep and the risk of failure, not discounted.',
    limit: 5,
    empty: 'No repair is forecast.',
    columns: [
      { title: 'Year', value: (year) => year.calendar_year },
      { title: 'Repairs', value: (year) => year.forecast_repairs, number: true },
      { title: 'Worst section', value: (year) => year.section, number: true },
      { title: 'Cost', value: (year) => year.cost, show: (cost, year) => money(cost, year.currency), number: true },
      { title: 'Currency', value: (year) => year.currency, only: 'csv' },
    ],
  });
  return {
    element: columns(parts.element, years.element),
    set({ assessment }) {
      const {
        life_cycle_cost: cost,
        design: { life_cycle_cost: design },
      } = assessment;
      const row = (name, pick, total) => ({
        name,
        measured: leadingName(assessment) ? pick(cost) : null,
        design: pick(design),
        currency: cost.currency,
        total,
      });
      parts.set([
        ...Object.keys(cost.parts)
          .filter((name) => Number.isFinite(cost.parts[name]))
          .map((name) => row(words(name), (one) => one.parts[name])),
        row('Total', (one) => one.expected_total, true),
      ]);
      years.set(
        assessment.forecast
          .filter((year) => year.forecast_repairs > 0)
          .map((year) => ({ ...year, currency: cost.currency })),
      );
    },
  };
}

export default {
  path: '',
  title: 'Overview',
  mount(root, { id }) {
    const state = h('section', { 'aria-label': 'State of the bridge' });
    const notes = h('div', { class: 'notes' });
    const tiles = h('div', { class: 'tiles' });
    const alerts = alertTable({ title: 'Alerts', limit: 3 });
    const drawing = elevation();
    const [lifetime, loads, estimates, costs] = [lifetimeCharts(), loadCharts(), historyCharts(), costTables()];
    root.append(
      state,
      notes,
      tiles,
      ...[drawing, alerts, lifetime, loads, costs, estimates].map((part) => part.element),
    );
    return {
      async update(data) {
        const { bridge, assessment, summary } = data;
        const [log, history] = await Promise.all([
          get(path`bridges/${id}/field-data`),
          get(path`bridges/${id}/history`),
        ]);
        const { worst_section: worstId, worst_probability: worst } = assessment.verdict;
        state.className = `verdict ${toneOf(worst, summary)}`;
        fill(state, verdict(data));
        fill(
          notes,
          findingNotices(assessment.data_quality, id),
          assessment.notes.map((note) => notice('info', null, glossed(note))),
        );
        fill(tiles, leadingFigures(data));
        drawing.set(data, worstId);
        lifetime.set(data, log);
        loads.set(data);
        costs.set(data);
        estimates.set(data, history);
        estimates.element.hidden = history.length === 0;
      },
      async poll() {
        const firing = await get(path`alerts?bridge=${id}&state=firing`);
        alerts.set(firing);
        alerts.element.hidden = firing.length === 0;
      },
    };
  },
};
