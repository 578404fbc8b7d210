// Overload and other hazards: each limit state's index, measured beside design, and the cost by hazard.
import { COLOURS, DESIGN, MEASURED, chart } from '../lib/chart.js';
import { badge, button, columns, fill, h, notice, tile } from '../lib/dom.js';
import { NONE, count, fixed, money, plain, probability, whole, words } from '../lib/format.js';
import { table } from '../lib/table.js';
import { glossed, inUnits, quantity, unitName } from '../lib/units.js';
import { strengtheningDialog } from '../parts/entry-dialog.js';
import { governingParts } from '../parts/governing.js';
import { YEARS, asOfEvent, leadingName, yearOf } from '../parts/lifetime.js';

const beta = (value) => fixed(value, 2);
const nameOf = (index) => `${index.section}, ${words(index.limit_state).toLowerCase()}`;
const spare = (index) => index.beta - index.target_beta;
const measuredBeta = (index) => (index.source === 'measured' ? index.beta : null);
const workYears = ({ strengthening: work }) => (work ? work.calendar_years.join(', ') || 'None' : null);
function roomForTarget({ target_beta: target, beta_by_year: measured, design_beta_by_year: design, strengthening: work }) {
  return Math.max(...measured, ...design, ...(work?.beta_by_year ?? [])) < target ? { max: Math.floor(target) + 1 } : {};
}

const effect = (title, of) =>
  ({ title, value: (index) => inUnits(of(index), index.unit), show: (_, index) => quantity(of(index), index.unit, whole), number: true });

function leadingFigures(reliability, weakest) {
  const short = reliability.limit_states.filter((index) => spare(index) < 0);
  const first = Math.min(...reliability.limit_states.map((index) => index.below_target_from ?? Infinity));
  return [
    tile('Governing index', beta(weakest.beta), `${nameOf(weakest)}; target ${plain(weakest.target_beta)}`),
    tile(`Under ${reliability.design_load}`, beta(weakest.design_beta), 'the same, under the design load'),
    short.length > 0 ? tile('Below target', 'Now', `${whole(short.length)} of ${count(reliability.limit_states.length, 'limit state')}`)
      : tile('Below target', Number.isFinite(first) ? `From ${first}` : 'None', 'within the lifetime'),
    tile('Well-monitored days', whole(reliability.days),
      reliability.days < reliability.min_days ? `${whole(reliability.min_days)} are needed`
        : reliability.days_left_out > 0 && `${whole(reliability.days_left_out)} more count only where heavier`),
  ];
}

function indexTable(tools) {
  return table({
    title: 'Limit states', note: 'The index β is for the current year of service. The weakest come first.', key: nameOf, limit: 10, tools,
    columns: [
      { title: 'Section', value: (index) => index.section },
      { title: 'Limit state', value: (index) => index.limit_state, show: words },
      { title: 'β, measured', value: measuredBeta, show: beta, number: true },
      { title: 'β, design', value: (index) => index.design_beta, show: beta, number: true },
      { title: 'Target', value: (index) => index.target_beta, show: plain, number: true },
      {
        title: 'Below target from', value: (index) => index.below_target_from, number: true,
        show: (year, index) => (spare(index) < 0 ? badge('critical', 'Now') : year ?? NONE),
      },
      { title: 'Strengthening', value: workYears, show: (years) => years ?? h('span', { class: 'muted' }, 'Not described') },
      effect('Largest seen', (index) => index.yearly_maximum?.largest_seen),
      effect('Yearly maximum', (index) => index.yearly_maximum?.mean),
      effect('Design effect', (index) => index.design_effect),
      { title: 'Unit', value: (index) => unitName(index.unit), only: 'csv' },
    ],
  });
}

/** One limit state at a time, chosen above its charts. */
function limitStateDetail() {
  const picker = h('select', { 'aria-label': 'Limit state', onchange: draw });
  const plot = chart({ title: 'Index over the lifetime', note: 'At the end of each year, with today’s traffic and the work that is recorded.' });
  const [paper, event, vehicles] = governingParts();
  let data = null;

  function draw() {
    const { bridge, assessment } = data;
    const { limit_states: all, year, calendar_year: calendarYear } = assessment.reliability;
    const index = all.find((one) => nameOf(one) === picker.value);
    const points = (betas) => betas.map((value, i) =>
      [yearOf(bridge.opened) + i + 1, value, `${calendarYear - year + i + 1}, end of year ${i + 1}`]);
    for (const part of [paper, event, vehicles]) part.set(index, bridge);
    plot.set({
      x: YEARS, y: { name: 'Reliability index β', show: beta, ...roomForTarget(index) }, events: [asOfEvent(assessment)],
      thresholds: [{ y: index.target_beta, label: `Target ${plain(index.target_beta)}` }],
      series: [
        index.source === 'measured' && { ...MEASURED, points: points(index.beta_by_year) },
        { ...DESIGN, name: 'Design load', points: points(index.design_beta_by_year) },
        index.strengthening?.calendar_years.length > 0 &&
          { name: 'With the forecast strengthening', colour: COLOURS.other, dash: [2, 3], points: points(index.strengthening.beta_by_year) },
      ],
    });
  }

  return {
    elements: [
      h('div', { class: 'controls' }, h('label', { class: 'field' }, h('span', null, 'Limit state'), picker)),
      columns(plot.element, paper.element), event.element, vehicles.element,
    ],
    set(fresh, weakest) {
      data = fresh;
      const names = fresh.assessment.reliability.limit_states.map(nameOf);
      if (names.join('\n') !== [...picker.options].map((option) => option.value).join('\n')) {
        picker.replaceChildren(...names.map((name) => h('option', { value: name }, name)));
        picker.value = nameOf(weakest);
      }
      draw();
    },
  };
}

function hazardTables() {
  const amount = (title, key) => ({ title, value: (row) => row[key], show: (value, row) => money(value, row.currency), number: true });
  const currency = { title: 'Currency', value: (row) => row.currency, only: 'csv' };
  const costs = table({
    title: 'Cost by hazard', note: 'Expected repairs, strengthening and failures, discounted to the opening.',
    columns: [
      { title: 'Hazard', value: (row) => row.id, show: words },
      amount('Measured traffic', 'measured'), amount('Design traffic', 'design_expected_total'), currency,
    ],
  });
  const states = table({
    title: 'Damage states', note: 'The probability is of this state or a worse one.', empty: 'The bridge file lists no other hazard.',
    columns: [
      { title: 'State', value: (row) => `${row.hazard}: ${row.id}`, show: words },
      { title: 'Probability a year', value: (row) => row.annual_probability, show: probability, number: true },
      amount('Loss a year', 'expected_annual_loss'), currency,
    ],
  });
  return {
    element: columns(costs.element, states.element),
    set({ assessment }) {
      const { reliability, life_cycle_cost: cost } = assessment;
      costs.set(reliability.cost_by_hazard.map((row) =>
        ({ ...row, measured: leadingName(assessment) ? row.expected_total : null, currency: cost.currency })));
      states.set(reliability.hazards.flatMap((hazard) =>
        hazard.damage_states.map((state) => ({ ...state, hazard: hazard.id, currency: cost.currency }))));
    },
  };
}

export default {
  path: 'strength',
  title: 'Strength and hazards',
  shows: ({ assessment }) => Boolean(assessment.reliability),
  mount(root) {
    const notes = h('div', { class: 'notes' });
    const tiles = h('div', { class: 'tiles' });
    let record = null;
    const [list, detail, hazards] = [indexTable(button('Record a strengthening', () => record())), limitStateDetail(), hazardTables()];
    root.append(notes, tiles, list.element, ...detail.elements, hazards.element);
    return {
      update(data) {
        const { reliability, notes: sentences } = data.assessment;
        const indices = [...(reliability?.limit_states ?? [])].sort((a, b) => spare(a) - spare(b));
        fill(notes, (reliability ? sentences : ['This bridge’s file gives no section a strength, and lists no other hazard.'])
          .map((note) => notice('info', null, glossed(note))));
        for (const part of [tiles, list.element, ...detail.elements]) part.hidden = indices.length === 0;
        hazards.element.hidden = !reliability;
        if (reliability) hazards.set(data);
        if (indices.length === 0) return;
        fill(tiles, leadingFigures(reliability, indices[0]));
        record = () => strengtheningDialog(data.bridge, indices, indices[0].section);
        list.set(indices);
        detail.set(data, indices[0]);
      },
    };
  },
};
