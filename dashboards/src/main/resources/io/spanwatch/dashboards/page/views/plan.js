import { get } from '../lib/api.js';
import { COLOURS, chart } from '../lib/chart.js';
import { field } from '../lib/dialog.js';
import { badge, bridgeLink, button, card, columns, fill, h, notice, tile } from '../lib/dom.js';
import {
  NONE,
  count,
  date,
  fixed,
  money,
  percent,
  probability,
  short,
  significant,
  unit,
  whole,
  words,
} from '../lib/format.js';
import { table } from '../lib/table.js';
import { qualityMark } from '../parts/marks.js';

const TYPING_PAUSE_MS = 400;
const REFRESH_MS = 2500;

/** Kept while the page is open, so that a budget survives a visit to a bridge. */
const typed = { budget: '', yearly_budget: '' };

const exported = (title, key) => ({ title, value: (row) => row[key], only: 'csv' });
const amount = (title, key) => ({
  title,
  value: (row) => row[key],
  show: (value, row) => money(value, row.currency),
  number: true,
});
const link = (name, id) => h('a', { class: 'name', href: bridgeLink(id) }, name);

function returnOf(ratio) {
  if (ratio === null) return NONE;
  return [significant(ratio), ratio < 1 && h('small', null, badge('warning', 'Costs more than it saves'))];
}

const isInspection = (action) => action.action === 'inspection';
const workOf = (action, { method }) => [words(action), method && h('small', { class: 'muted' }, words(method))];
const costOf = (cost, row) => [
  money(cost, row.currency),
  isInspection(row) && h('small', { class: 'muted' }, `${whole(row.repair_reserve)} of it in reserve`),
];

const PROGRAMME = [
  { title: 'Year', value: (row) => row.year },
  exported('Bridge id', 'bridge'),
  { title: 'Bridge', value: (row) => row.name, show: (name, row) => link(name, row.bridge), wide: true },
  {
    title: 'Section',
    value: (row) => row.section,
    show: (section, row) => h('a', { href: row.action === 'strengthening' ? bridgeLink(row.bridge, 'strength') : bridgeLink(row.bridge, 'sections', section) }, section),
  },
  { title: 'Work', value: (row) => row.action, show: workOf, only: 'page' },
  { ...amount('Cost', 'cost'), show: costOf },
  amount('Present cost', 'present_cost'),
  amount('Risk removed', 'risk_removed'),
  { title: 'Risk removed per cost', value: (row) => row.risk_removed_per_cost, show: returnOf, number: true },
  exported('Currency', 'currency'),
  exported('Work', 'action'),
  exported('Method', 'method'),
  exported('Position (m)', 'x_m'),
  exported('Detail', 'detail'),
  exported('Inspection price', 'inspection_price'),
  exported('Repair reserve', 'repair_reserve'),
];

function usersCost(cost, row) {
  const stranded =
    row.stranded_trips_per_day > 0 &&
    h('small', null, badge('warning', `${whole(row.stranded_trips_per_day)} trips stranded`));
  if (cost === null) return stranded ? ['Unknown', stranded] : NONE;
  return [
    money(cost, row.currency),
    h('small', { class: 'muted' }, `for ${count(Math.round(row.downtime_days), 'day')}`),
    stranded,
  ];
}

const marks = (row) => [
  row.traffic !== 'measured' && badge('plain', row.traffic === 'design' ? 'Design traffic' : 'Simulated'),
  row.provisional && badge('warning', 'Provisional'),
  qualityMark(row.data_quality, row.traffic !== 'design'),
];

const RANKING = [
  { title: 'Rank', value: (row) => row.rank },
  exported('Id', 'id'),
  {
    title: 'Bridge',
    value: (row) => row.name,
    wide: true,
    show: (name, row) => [link(name, row.id), h('small', null, marks(row))],
  },
  {
    title: 'Fatigue probability in a year',
    value: (row) => row.probability,
    number: true,
    show: (value, row) => [probability(value), h('small', { class: 'muted' }, `at ${row.worst_section}`)],
  },
  exported('Worst section', 'worst_section'),
  { title: 'Users’ cost a day closed', value: (row) => row.user_cost_per_day, show: usersCost, number: true },
  exported('Days closed', 'downtime_days'),
  exported('Stranded trips a day', 'stranded_trips_per_day'),
  amount('Cost of a failure', 'consequence'),
  exported('Fatigue risk', 'fatigue_risk'),
  exported('Other risk', 'other_risk'),
  {
    ...amount('Risk', 'risk'),
    show: (risk, row) => [
      money(risk, row.currency),
      row.other_risk > 0 && h('small', { class: 'muted' }, `${percent(row.other_risk / risk)} overload and hazards`),
    ],
  },
  exported('Currency', 'currency'),
  exported('Traffic', 'traffic'),
  exported('Data', 'data_quality'),
];

const REASONS = {
  'sooner-pays': 'Waiting that long would add more risk, with the users’ costs, than it saves.',
  'waiting-pays': 'The work by then would cost more than the risk that it removes.',
  'inspection-first': 'An inspection comes first, and the repair waits unless it finds a crack.',
  budget: 'The total budget decides: the programme is the least risk that it buys.',
  'yearly-limit': 'The yearly limit moves the work.',
  'beyond-horizon': 'That is after the plan’s last year, and no earlier work pays for itself.',
  'not-described': 'The bridge file gives the section no strengthening, so the programme has none to offer.',
  'not-offered': 'The programme chooses among other sections, which return more.',
};

const FIRST_REPAIRS = [
  exported('Bridge id', 'bridge'),
  { title: 'Bridge', value: (row) => row.name, show: (name, row) => link(name, row.bridge), wide: true },
  { title: 'Work', value: (row) => row.action, show: words },
  {
    title: 'On its overview',
    value: (row) => row.forecast_year,
    show: (year, row) => [
      year ?? 'None',
      h('small', { class: 'muted' }, row.action === 'repair' ? `at a probability of ${probability(row.repair_probability)}` : 'at the target index'),
    ],
  },
  { title: 'In this programme', value: (row) => row.planned_year, show: (year) => year ?? 'None' },
  { title: 'Why', value: (row) => REASONS[row.reason], wide: true },
];

/** Only whole amounts are taken, since 1.500 and 1,500 each have two readings. */
function query() {
  const pairs = Object.entries(typed)
    .map(([key, text]) => [key, text.replace(/\s/g, '')])
    .filter(([, text]) => text !== '');
  const read = (text) => (/^\d{1,3}(,\d{3})+$|^\d{1,15}$/.test(text) ? text.replaceAll(',', '') : null);
  return pairs.every(([, text]) => read(text))
    ? new URLSearchParams(pairs.map(([key, text]) => [key, read(text)])).toString()
    : null;
}

function totals(plan) {
  const big = (value) => unit(short(Math.round(value)), plan.currency);
  const removed = plan.risk_with_no_work - plan.risk;
  const jobs = ['repair', 'strengthening', 'inspection'].map((work) => {
    const number = plan.programme.filter((job) => job.action === work).length;
    return (number > 0 || plan.programme.length === 0 && work === 'repair') && count(number, work);
  });
  const bridges = new Set(plan.programme.map((action) => action.bridge)).size;
  return [
    tile(
      'Risk with no work',
      big(plan.risk_with_no_work),
      `${count(plan.horizon_years, 'year')} from ${date(plan.starts_on)}`,
    ),
    tile(
      'The programme costs',
      big(plan.cost),
      `${new Intl.ListFormat('en-GB').format(jobs.filter(Boolean))} on ${count(bridges, 'bridge')}`,
    ),
    tile(
      'Risk removed',
      big(removed),
      plan.cost > 0 ? `${fixed(removed / plan.cost, 1)} for each 1 spent` : 'no work is planned',
    ),
    tile(
      'Risk left',
      big(plan.risk),
      plan.risk_with_no_work > 0 && `${percent(plan.risk / plan.risk_with_no_work, 1)} of that with no work`,
    ),
  ];
}

function spending(plan) {
  const first = Number(plan.starts_on.slice(0, 4));
  const sums = new Map(Array.from({ length: plan.horizon_years }, (_, year) => [first + year, 0]));
  for (const action of plan.programme) sums.set(action.year, sums.get(action.year) + action.cost);
  return {
    x: { name: 'Year', type: 'years', tight: true, min: first - 1, max: first + plan.horizon_years },
    y: { name: `Spending (${plan.currency})`, show: (value) => money(value, plan.currency) },
    series: [plan.programme.length > 0 && { kind: 'bars', points: [...sums] }],
    thresholds: plan.yearly_budget === null ? [] : [{ y: plan.yearly_budget, label: 'Yearly limit' }],
  };
}

function frontOf(plan) {
  const show = (value) => money(value, plan.currency);
  return {
    x: { name: `Present cost (${plan.currency})`, show },
    y: { name: `Risk left (${plan.currency})`, type: 'log', decades: 6, show },
    series: [
      { name: 'Best programmes', kind: 'steps', points: plan.front.map((one) => [one.cost, one.risk]) },
      {
        name: 'This programme',
        kind: 'points',
        symbol: 'diamond',
        size: 14,
        colour: COLOURS.other,
        points: [[plan.cost, plan.risk]],
      },
    ],
    events: plan.budget === null ? [] : [{ x: plan.budget, label: 'Budget' }],
  };
}

export default {
  path: 'plan',
  title: 'Plan',
  showsWhileLoading: true,
  mount(root) {
    let timer;
    let typing = false;
    let shown = null;
    let shownFor = null;
    let loadedAt = 0;
    const box = (name, placeholder) =>
      h('input', {
        name,
        placeholder,
        value: typed[name],
        inputmode: 'numeric',
        autocomplete: 'off',
        oninput: changed,
      });
    const budget = box('budget', 'Whatever pays for itself');
    const yearly = box('yearly_budget', 'No limit');
    const slider = h('input', { type: 'range', min: 0, value: 0, disabled: true, step: 'any', 'aria-label': 'Budget', tabindex: -1 });
    const [failure, warnings, tiles] = [
      h('div', { role: 'alert' }),
      h('div', { class: 'view', hidden: true }),
      h('div', { class: 'tiles' }),
    ];
    const front = chart({ title: 'Cost against risk', note: 'The least risk that each budget buys: from fatigue, and from overload where a strengthening is described.' });
    const years = chart({ title: 'Spending by year', note: 'Not discounted.', empty: 'No work is planned.' });
    const programme = table({
      title: 'Programme',
      note:
        'Each job, and the risk that it removes for its cost, both at present value. The jobs on one bridge share the risk that they remove together. ' +
        'An inspection’s cost holds a reserve: the cost of a repair, times the chance that it finds a crack.',
      columns: PROGRAMME,
      key: (row) => `${row.year}/${row.bridge}/${row.section}/${row.action}`,
      limit: 12,
      stack: true,
      empty: 'No work is planned: none fits the budget, or none removes more risk than it costs.',
    });
    const firstRepairs = table({
      title: 'Why the overview gives another year',
      note: 'A bridge’s overview forecasts when a section reaches its repair probability or its target index. The programme picks the year by cost and risk.',
      columns: FIRST_REPAIRS,
      key: (row) => `${row.bridge}/${row.action}`,
      limit: 8,
      stack: true,
    });
    const ranking = table({
      title: 'Bridges by risk',
      note:
        'The chance that any section fails, times the cost, over the plan’s years and with no work done. ' +
        'A bridge closes once, and its sections are taken as independent, which errs on the safe side. ' +
        'Repairs lower the part from fatigue, and strengthening that from overload. A bridge’s own views differ: they give today’s probability, ' +
        'and a cost that has the forecast repairs and no users’ costs.',
      columns: RANKING,
      key: (row) => row.id,
      limit: 30,
      stack: true,
    });
    const results = h(
      'div',
      { class: 'view', hidden: true },
      tiles,
      columns(front.element, years.element),
      programme.element,
      firstRepairs.element,
      ranking.element,
    );
    const waitingFor = h('span', { class: 'muted' });
    const loading = card(
      { title: 'Working out the plan', note: 'It appears here by itself. A large fleet or a road network takes longer.' },
      h('p', { class: 'progress' }, h('progress', { 'aria-label': 'Working out the plan' }), waitingFor),
    );
    const reset = button(
      'Reset',
      () => {
        budget.value = yearly.value = '';
        changed();
      },
      'quiet',
    );
    slider.oninput = () => {
      budget.value = whole(Number(Number(slider.value).toPrecision(3)));
      changed();
    };
    root.append(
      h('h1', null, 'Plan'),
      warnings,
      card(
        {
          title: 'Budget',
          note: 'The programme follows the current assessments. Nothing that is stored changes.',
          tools: reset,
        },
        h(
          'div',
          { class: 'controls' },
          h('div', null, field('Total budget, at present value', budget), slider),
          field('Most to spend in one year', yearly),
        ),
        failure,
      ),
      loading,
      results,
    );

    function changed() {
      Object.assign(typed, { budget: budget.value, yearly_budget: yearly.value });
      results.classList.toggle('outdated', query() !== shownFor);
      clearTimeout(timer);
      typing = true;
      timer = setTimeout(() => {
        typing = false; // The next poll asks again, and reports what goes wrong.
        loadedAt = 0;
        load().catch(() => {});
      }, TYPING_PAUSE_MS);
    }

    function refuse(reason) {
      fill(failure, reason && notice('critical', 'Not calculated.', reason));
      results.classList.toggle('outdated', Boolean(reason));
    }

    function draw(plan) {
      loading.hidden = true;
      results.hidden = false;
      const names = new Map(plan.bridges.map((bridge) => [bridge.id, bridge.name]));
      fill(
        warnings,
        !plan.current &&
          notice('info', 'Planning.', 'This is the latest finished plan. A newer one is being worked out.'),
        plan.warnings.map((warning) => notice('warning', null, warning)),
      );
      warnings.hidden = warnings.childElementCount === 0;
      slider.max = 1.01 * plan.front.at(-1).cost;
      slider.disabled = false;
      if (document.activeElement !== slider) slider.value = plan.budget ?? plan.cost;
      fill(tiles, totals(plan));
      front.set(frontOf(plan));
      years.set(spending(plan));
      const named = (row) => ({ ...row, name: names.get(row.bridge) });
      programme.set(plan.programme.map(named));
      firstRepairs.set(plan.first_repairs.map(named));
      firstRepairs.element.hidden = plan.first_repairs.length === 0;
      ranking.set(plan.bridges.map((bridge, i) => ({ ...bridge, rank: i + 1, currency: plan.currency })));
    }

    async function load() {
      const parameters = query();
      if (parameters === null) {
        refuse('A budget is a whole amount, such as 2,500,000.');
        return;
      }
      const plan = await get(`plan?${parameters}`).catch((error) => {
        // Until the first plan is there, the service says so with a 503.
        if (shown || error.status !== 503 || error.unreachable) throw error;
        fill(waitingFor, error.message.replace(' Try again in a moment.', ''));
      });
      if (!plan || parameters !== query()) return;
      shownFor = parameters;
      loadedAt = Date.now();
      refuse(null);
      if (plan !== shown) draw(plan);
      shown = plan;
    }

    return { poll: () => (typing || Date.now() - loadedAt < REFRESH_MS ? null : load()) };
  },
};
