import { get } from '../lib/api.js';
import { badge, bridgeLink, empty, fill, h, tile } from '../lib/dom.js';
import { NONE, count, dataAge, money, short, time, unit, whole } from '../lib/format.js';
import { table } from '../lib/table.js';
import { dataMarks, markedProbability } from '../parts/marks.js';

function alertsOf(_, row) {
  if (!row.assessed_at) return NONE;
  return row.firing_critical + row.firing_warnings === 0
    ? h('span', { class: 'muted' }, 'None')
    : [
        row.firing_critical > 0 && badge('critical', `${row.firing_critical} critical`),
        row.firing_warnings > 0 && badge('warning', count(row.firing_warnings, 'warning')),
      ];
}

/** A bridge's next fatigue repair and its next strengthening, the more urgent first. */
const worksOf = (row) =>
  [
    { due: row.repair_due, year: row.next_repair_calendar_year },
    { due: row.strengthening?.due, year: row.strengthening?.calendar_year, kind: 'strengthening' },
  ]
    .filter((work) => work.due || work.year)
    .sort((a, b) => b.due - a.due || a.year - b.year);

function nextWork(_, row) {
  const [work] = worksOf(row);
  if (!work) return row.assessed_at ? h('span', { class: 'muted' }, 'None forecast') : NONE;
  return [work.due ? h('strong', null, 'Due now') : work.year, work.kind && h('small', { class: 'muted' }, work.kind)];
}

/** A crack that has just been measured as shallow may have a low probability. */
const cracksOf = (row) =>
  row.cracked_sections?.length > 0 && h('small', null, badge('critical', 'Crack found', row.cracked_sections.join(', ')));

const exported = (title, key) => ({ title, value: (row) => row[key], only: 'csv' });

const COLUMNS = [
  exported('Id', 'id'),
  {
    title: 'Bridge',
    value: (row) => row.name,
    wide: true,
    show: (name, row) => [h('a', { class: 'name', href: bridgeLink(row.id) }, name), h('small', null, dataMarks(row))],
  },
  {
    title: 'Alerts',
    value: (row) => -(row.firing_critical * 1e6 + row.firing_warnings) || 0,
    show: alertsOf,
    only: 'page',
  },
  exported('Critical alerts', 'firing_critical'),
  exported('Warnings', 'firing_warnings'),
  {
    title: 'Worst probability',
    value: (row) => row.worst_probability,
    number: true,
    show: (value, row) =>
      row.assessed_at
        ? [markedProbability(value, row), h('small', { class: 'muted' }, `at ${row.worst_section}`), cracksOf(row)]
        : NONE,
  },
  exported('Worst section', 'worst_section'),
  {
    title: 'Next repair',
    value: (row) => worksOf(row)[0]?.year,
    number: true,
    show: nextWork,
    only: 'page',
  },
  exported('Next repair', 'next_repair_calendar_year'),
  { title: 'Next strengthening', value: (row) => row.strengthening?.calendar_year, only: 'csv' },
  {
    title: 'Remaining cost',
    value: (row) => row.expected_remaining,
    show: (cost, row) => money(cost, row.currency),
    number: true,
  },
  exported('Currency', 'currency'),
  {
    title: 'Latest data',
    value: (row) => row.data_until,
    show: (at) => h('span', { title: at && time(at) }, dataAge(at)),
    number: true,
  },
  ...[
    ['Traffic', 'source'],
    ['Data', 'data_quality'],
    ['Provisional', 'provisional'],
    ['Simulated', 'simulated'],
    ['Stale', 'stale'],
  ].map((pair) => exported(...pair)),
  { title: 'Results', value: (row) => row.status.state, only: 'csv' },
];

const FILTERS = {
  all: ['All bridges', () => true],
  alerts: ['With alerts', (row) => row.firing_critical + row.firing_warnings > 0],
  due: ['Repair due now', (row) => worksOf(row)[0]?.due],
  doubtful: ['Doubtful data', (row) => row.data_quality === 'doubtful'],
  silent: ['Stale or no data', (row) => row.stale || !row.data_until],
  pending: ['No current result', (row) => row.status.state !== 'current'],
};

const unproven = (rows) => rows.every((row) => row.provisional) && ' (provisional)';

function totals(rows) {
  const critical = rows.filter((row) => row.firing_critical > 0).length;
  const warned = rows.filter((row) => !row.firing_critical && row.firing_warnings > 0).length;
  const fed = rows.filter((row) => row.data_until && !row.stale).length;
  const due = rows.filter((row) => worksOf(row)[0]?.due);
  const next = rows.filter((row) => worksOf(row).length > 0).sort((a, b) => worksOf(a)[0].year - worksOf(b)[0].year)[0];
  const costs = new Map();
  for (const row of rows.filter((one) => one.assessed_at))
    costs.set(row.currency, (costs.get(row.currency) ?? 0) + row.expected_remaining);
  return [
    tile(
      'Bridges with alerts',
      `${whole(critical + warned)} of ${whole(rows.length)}`,
      `${whole(critical)} critical, ${whole(warned)} with warnings only`,
    ),
    due.length > 0
      ? tile('Next repair', 'Due now', [due.length === 1 ? due[0].name : count(due.length, 'bridge'), unproven(due)])
      : tile(
          'Next repair',
          next ? worksOf(next)[0].year : 'None',
          next ? [next.name, unproven([next])] : 'forecast within the lifetimes',
        ),
    tile(
      'Remaining cost',
      [...costs].map(([currency, sum]) => unit(short(sum), currency)).join(' + ') || NONE,
      'expected, discounted',
    ),
    tile(
      'Bridges with fresh data',
      `${whole(fed)} of ${whole(rows.length)}`,
      `${whole(rows.filter((row) => row.stale).length)} stale, ${whole(rows.filter((row) => !row.data_until).length)} with none yet`,
    ),
  ];
}

export default {
  path: '',
  title: 'Fleet',
  mount(root) {
    const tiles = h('div', { class: 'tiles' });
    const none = empty(
      'There are no bridges yet',
      'The first step is to describe one: its spans, lanes, sections and costs.',
      h('a', { class: 'button primary', href: '#/setup' }, 'Add a bridge'),
    );
    const search = h('input', {
      type: 'search',
      name: 'search',
      placeholder: 'Find a bridge',
      'aria-label': 'Find a bridge',
      oninput: draw,
    });
    const filter = h(
      'select',
      { name: 'filter', 'aria-label': 'Show', onchange: draw },
      Object.entries(FILTERS).map(([value, [text]]) => h('option', { value }, text)),
    );
    const list = table({
      title: 'Bridges',
      note: 'Those that need attention come first.',
      tools: [search, filter],
      columns: COLUMNS,
      key: (row) => row.id,
      empty: 'No bridge matches.',
      stack: true,
    });
    let rows = [];
    let drawnAt = 0;
    const add = h('a', { class: 'button', href: '#/setup' }, 'Add a bridge');
    root.append(h('div', { class: 'heading' }, h('h1', null, 'Fleet'), add), none, tiles, list.element);

    function draw() {
      const wanted = search.value.trim().toLowerCase();
      none.hidden = rows.length > 0;
      add.hidden = tiles.hidden = list.element.hidden = rows.length === 0;
      fill(tiles, totals(rows));
      const [, passes] = FILTERS[filter.value];
      list.set(rows.filter((row) => passes(row) && `${row.name} ${row.id}`.toLowerCase().includes(wanted)));
      drawnAt = Date.now();
    }

    return {
      async poll() {
        const fresh = await get('bridges');
        // Ages move on even when nothing else does.
        if (fresh === rows && Date.now() - drawnAt < 20000) return;
        rows = fresh;
        draw();
      },
    };
  },
};
