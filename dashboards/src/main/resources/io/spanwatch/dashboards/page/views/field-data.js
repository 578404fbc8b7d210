import { get, path, post } from '../lib/api.js';
import { formDialog, noteField } from '../lib/dialog.js';
import { badge, bridgeLink, button, h, toast } from '../lib/dom.js';
import { NONE, capital, date, money, plain, time, words } from '../lib/format.js';
import { table } from '../lib/table.js';
import { entryDialog, tableDialog } from '../parts/entry-dialog.js';
import { resultOf } from '../parts/inspection.js';

function withdraw(id, entry) {
  formDialog({
    title: `Withdraw the ${entry.kind} of ${date(entry.date)}`,
    text: 'It will count for nothing in the damage, the probability and the cost. The log keeps both the entry and its withdrawal.',
    fields: noteField('Reason'),
    action: 'Withdraw',
    async submit({ note }) {
      await post(path`bridges/${id}/field-data/${entry.id}/withdrawal`, { note });
      toast(`The ${entry.kind} is withdrawn.`);
    },
  });
}

function note(text, { withdrawn }) {
  return [
    text || NONE,
    withdrawn && h('small', null, `Withdrawn ${time(withdrawn.at)}${withdrawn.note ? `: ${withdrawn.note}` : ''}`),
  ];
}

const sectionsOf = (entry) => entry.sections ?? (entry.section === null ? [] : [entry.section]);

function finding(result, entry) {
  if (entry.resistance_factor) return `${plain(entry.resistance_factor)} times the resistance`;
  if (!entry.method) return NONE;
  const found = result === 'crack' ? badge('critical', resultOf(entry)) : resultOf(entry);
  return [found, h('small', null, words(entry.method))];
}

export default {
  path: 'field-data',
  title: 'Field data',
  withoutResults: true,
  mount(root, { id }) {
    let bridge = null;
    let entries = [];
    const cost = (amount, entry) =>
      amount !== null
        ? money(amount, bridge.costs.currency)
        : h('span', { class: 'muted' }, entry.kind === 'repair' || bridge.costs.inspection_per_section?.[entry.method] ? 'As planned' : NONE);
    const sections = (_, entry) => {
      const names = sectionsOf(entry);
      if (names.length > 4) return h('span', { title: names.join(', ') }, `${names.length} sections`);
      const links = names.map((name, i) => [i > 0 && ', ', h('a', { href: bridgeLink(id, 'sections', name) }, name)]);
      return names.length ? links : 'Whole bridge';
    };
    const log = table({
      title: 'Repairs and inspections',
      note: 'A repair restarts its section’s damage, and an inspection updates its probability. Each acts from its date, even when it is entered late.',
      tools: [
        button('Record an inspection', () => entryDialog(bridge, 'inspection')),
        button('Load a table', () => tableDialog(bridge)),
      ],
      empty:
        'Nothing is recorded yet. Record past repairs too: until then, a section counts as untouched since the opening.',
      key: (entry) => entry.id,
      rowClass: (entry) => entry.withdrawn && 'withdrawn',
      stack: true,
      columns: [
        { title: 'Date', value: (entry) => entry.date, show: (day) => date(day) },
        {
          title: 'Kind',
          value: (entry) => entry.kind,
          show: (kind, entry) => [capital(kind), ' ', entry.withdrawn && badge('plain', 'Withdrawn')],
        },
        { title: 'Section', value: (entry) => sectionsOf(entry).join('; '), show: sections },
        { title: 'Cost', value: (entry) => entry.cost, show: cost, number: true },
        { title: 'Currency', value: () => bridge.costs.currency, only: 'csv' },
        { title: 'Note or finding', value: (entry) => entry.note, show: note, wide: true },
        { title: 'Result', value: (entry) => entry.result, show: finding },
        { title: 'Method', value: (entry) => entry.method, only: 'csv' },
        { title: 'Depth (mm)', value: (entry) => entry.depth_mm, only: 'csv' },
        { title: 'Resistance factor', value: (entry) => entry.resistance_factor, only: 'csv' },
        { title: 'Recorded', value: (entry) => entry.recorded_at, show: (at) => time(at) },
        { title: 'Withdrawn at', value: (entry) => entry.withdrawn?.at, only: 'csv' },
        { title: 'Reason for withdrawal', value: (entry) => entry.withdrawn?.note, only: 'csv' },
        {
          title: 'Action',
          only: 'page',
          number: true,
          show: (_, entry) => !entry.withdrawn && button('Withdraw', () => withdraw(id, entry), 'small'),
        },
      ],
    });
    root.append(log.element);
    const draw = () => log.set([...entries].reverse().sort((a, b) => b.date.localeCompare(a.date)));
    return {
      update(data) {
        bridge = data.bridge;
        draw();
      },
      async poll() {
        entries = await get(path`bridges/${id}/field-data`);
        draw();
      },
    };
  },
};
