import { get, path } from '../lib/api.js';
import { COLOURS, MEASURED, chart } from '../lib/chart.js';
import { field } from '../lib/dialog.js';
import { button, card, columns, fill, h, notice } from '../lib/dom.js';
import { NONE, count, fixed, money, percent, probability, signed, significant, whole } from '../lib/format.js';
import { table } from '../lib/table.js';
import { glossed } from '../lib/units.js';
import {
  YEARS,
  asOfEvent,
  costAxis,
  leadingName,
  probabilityAxis,
  repairThreshold,
  yearPoints,
} from '../parts/lifetime.js';
import { trialInspection } from '../parts/trial-inspection.js';
import { nextRepair } from '../parts/verdict.js';

const TODAY = { ...MEASURED, name: 'As stored', behind: true };
const CHANGED = { name: 'What if', colour: COLOURS.other, dash: [7, 4] };
const TYPING_PAUSE_MS = 250;

/** `times` turns a share into what is typed. A slider of `log` moves through the exponent. */
const SETTINGS = [
  { key: 'traffic_growth_per_year', label: 'Traffic growth (% a year)', times: 100, slider: [-5, 10, 0.25] },
  { key: 'damage_cov', label: 'Damage, CoV', slider: [0.05, 0.8, 0.01] },
  { key: 'critical_damage_cov', label: 'Critical damage, CoV', slider: [0.05, 0.8, 0.01] },
  { key: 'discount_rate', label: 'Discount rate (%)', times: 100, slider: [0, 12, 0.25] },
  { key: 'repair_probability', label: 'Repair threshold', log: true, slider: [-6, -0.3, 0.1] },
];

const tidy = (value) => Number(value.toPrecision(12));

function control({ key, label, times = 1, log, slider: [min, max, step] }, changed) {
  const box = h('input', { name: key, inputmode: 'decimal', autocomplete: 'off' });
  const slider = h('input', { type: 'range', min, max, step, 'aria-label': label, tabindex: -1 });
  const hint = h('span');
  const typed = () => (box.value.trim() === '' ? NaN : Number(box.value.replace(',', '.').replace('−', '-')));
  const follow = () => {
    slider.value = log ? Math.log10(typed()) : typed();
  };
  let stored = null;
  box.oninput = () => {
    follow();
    changed();
  };
  slider.oninput = () => {
    box.value = log ? Number((10 ** slider.value).toPrecision(1)) : slider.value;
    changed();
  };
  const own = {
    key,
    label,
    element: h('div', null, field(label, box, hint), slider),
    value: () => tidy(typed() / times),
    /** A refusal of this setting, in the words and the unit of its field. */
    reword: (reason) =>
      !reason.startsWith(`${key} `)
        ? reason
        : label + reason.slice(key.length).replace(/-?\d+(\.\d+)?(E-?\d+)?/g, (value) => tidy(value * times)),
    differs: () => own.value() !== stored,
    reset() {
      box.value = tidy(stored * times);
      follow();
    },
    store(value) {
      const moved = stored === null || (value !== stored && !own.differs());
      stored = value;
      fill(hint, `Stored: ${tidy(value * times)}`);
      if (moved) own.reset();
    },
  };
  return own;
}

/** The figures of the section at which an inspection is tried come first. */
function comparison(today, changed, triedId) {
  const { currency } = today.life_cycle_cost;
  const relative = (a, b) =>
    a === 0 ? NONE : b > 3 * a || b < a / 3 ? `× ${significant(b / a)}` : signed(percent(b / a - 1, 1));
  const difference = (a, b) => signed(whole(b - a));
  const shift = (a, b) =>
    a === null || b === null || a === b ? NONE : `${count(Math.abs(b - a), 'year')} ${b < a ? 'sooner' : 'later'}`;
  const cost = (amount) => money(amount, currency);
  const tried = (one) => one.sections.find((section) => section.id === triedId);
  const ofSection = [
    [`Probability today at ${triedId}`, (one) => tried(one).probability, probability, relative],
    [`Next repair at ${triedId}`, (one) => tried(one).next_repair_calendar_year, (_, one) => nextRepair(tried(one)), shift],
  ];
  return [
    ...(tried(today) ? ofSection : []),
    ['Worst probability today', (one) => one.verdict.worst_probability, probability, relative],
    ['Next repair', (one) => one.verdict.next_repair_calendar_year, (_, one) => nextRepair(one.verdict), shift],
    [
      'Repairs ahead',
      (one) => one.forecast.reduce((sum, year) => sum + year.forecast_repairs, 0),
      whole,
      difference,
    ],
    ['Remaining cost', (one) => one.life_cycle_cost.expected_remaining, cost, relative, currency],
    ['Life-cycle cost', (one) => one.life_cycle_cost.expected_total, cost, relative, currency],
    ['Normalized cost', (one) => one.life_cycle_cost.normalized, (value) => fixed(value, 3), relative],
  ].map(([name, pick, show, change, unit]) => ({
    name,
    today: pick(today),
    changed: pick(changed),
    shown: { today: show(pick(today), today), changed: show(pick(changed), changed) },
    unit,
    change: change(pick(today), pick(changed)),
  }));
}

export default {
  path: 'what-if',
  title: 'What if',
  mount(root, { id }) {
    let data = null;
    let wasMeasured = false;
    let timer;
    let latestAsked = 0;
    const later = () => {
      clearTimeout(timer);
      timer = setTimeout(calculate, TYPING_PAUSE_MS);
    };
    const controls = SETTINGS.map((setting) => control(setting, later));
    const trial = trialInspection(later);
    const notes = h('div', { class: 'notes' });
    const choice = (name, options) =>
      h(
        'select',
        { name, onchange: calculate },
        Object.entries(options).map(([value, label]) => h('option', { value }, label)),
      );
    const traffic = choice('traffic', { measured: 'Measured', design: 'Design' });
    const costKey = choice('cost', { expected_total: 'In money', normalized: 'Normalized' });
    const failure = h('div', { role: 'alert' });
    const risk = chart({
      title: 'Probability over the lifetime',
      note: 'Of the worst section, at the end of each year.',
    });
    const cost = chart({
      title: 'Cost over the lifetime',
      note: 'Expected total up to each year, discounted to the opening.',
    });
    const side = (title, key) => ({
      title,
      value: (row) => row[key],
      show: (_, row) => row.shown[key],
      number: true,
    });
    const figures = table({
      title: 'Side by side',
      stack: true,
      columns: [
        { title: 'Figure', value: (row) => row.name, wide: true },
        side('As stored', 'today'),
        side('What if', 'changed'),
        { title: 'Currency', value: (row) => row.unit, only: 'csv' },
        { title: 'Change', value: (row) => row.change, number: true, only: 'page' },
      ],
    });
    const results = h('div', { class: 'view' }, notes, columns(risk.element, cost.element), figures.element);
    const reset = button(
      'Reset',
      () => {
        controls.forEach((one) => one.reset());
        trial.reset();
        calculate();
      },
      'quiet',
    );
    root.append(
      card(
        {
          title: 'Assumptions',
          note: 'Try other values. Nothing that is stored changes, and no alert is raised.',
          tools: reset,
        },
        h(
          'div',
          { class: 'controls pairs' },
          controls.map((one) => one.element),
        ),
      ),
      trial.element,
      failure,
      h('div', { class: 'choices' }, field('Traffic', traffic), field('Cost', costKey)),
      results,
    );

    function draw({ bridge, assessment: asStored }, asChanged, limit) {
      const chosen = (one) => (traffic.value === 'design' ? { ...one, ...one.design } : one);
      const [assessment, changed] = [chosen(asStored), chosen(asChanged)];
      const stored = bridge.fatigue.repair_probability;
      const curves = (key) =>
        [[TODAY, assessment], asChanged !== asStored && [CHANGED, changed]]
          .filter(Boolean)
          .map(([style, one]) => ({ ...style, points: yearPoints(bridge, one.forecast, (year) => year[key]) }));
      const events = [asOfEvent(assessment)];
      risk.set({
        x: YEARS,
        y: probabilityAxis(Math.min(stored, limit), assessment.forecast),
        events,
        series: curves('probability'),
        thresholds:
          limit === stored
            ? [repairThreshold(stored)]
            : [
                { y: stored, colour: COLOURS.measured },
                { ...repairThreshold(limit, 'What if:'), colour: COLOURS.other },
              ],
      });
      const y =
        costKey.value === 'normalized' ? { name: '(Total − initial) / initial' } : costAxis(bridge.costs.currency);
      cost.set({ x: YEARS, y, events, series: curves(costKey.value) });
      figures.set(comparison(assessment, changed, trial.section()));
      const fresh = trial.section() ? asChanged.notes.filter((note) => !asStored.notes.includes(note)) : [];
      fill(notes, fresh.map((note) => notice('info', null, glossed(note))));
    }

    async function calculate() {
      const asked = ++latestAsked;
      const basis = data;
      const limit = controls.at(-1).value();
      let problem = null;
      try {
        const unreadable = controls.find((one) => !Number.isFinite(one.value()));
        if (unreadable) throw new Error(`${unreadable.label} needs a number.`);
        const query = new URLSearchParams([
          ...controls.filter((one) => one.differs()).map((one) => [one.key, one.value()]),
          ...trial.parameters(),
        ]).toString();
        const changed = query ? await get(`${path`bridges/${id}/what-if`}?${query}`) : basis.assessment;
        if (asked === latestAsked) draw(basis, changed, limit);
      } catch (error) {
        problem = controls.reduce((reason, one) => one.reword(reason), error.message);
      }
      if (asked !== latestAsked) return;
      fill(failure, problem && notice('critical', 'Not calculated.', problem));
      results.classList.toggle('outdated', problem !== null);
    }

    return {
      update(fresh) {
        data = fresh;
        trial.set(fresh.bridge);
        const stored = { ...fresh.bridge.fatigue, ...fresh.bridge.costs };
        controls.forEach((one) => one.store(stored[one.key]));
        traffic.disabled = !leadingName(fresh.assessment);
        if (traffic.disabled || !wasMeasured) traffic.value = traffic.disabled ? 'design' : 'measured';
        wasMeasured = !traffic.disabled;
        return calculate();
      },
    };
  },
};
