import { bridgeLink, h } from '../lib/dom.js';
import { date, plain, probability, significant } from '../lib/format.js';
import { table } from '../lib/table.js';
import { elevation } from '../parts/elevation.js';
import { markedSection } from '../parts/marks.js';
import { mountSection } from '../parts/section.js';
import { nextRepair } from '../parts/verdict.js';

function mountList(root, id) {
  let limits = null;
  const drawing = elevation();
  const list = table({
    title: 'Sections',
    note: 'The highest probabilities come first.',
    key: (row) => row.id,
    limit: 20,
    columns: [
      {
        title: 'Section',
        value: (row) => row.id,
        show: (name) => h('a', { class: 'name', href: bridgeLink(id, 'sections', name) }, name),
      },
      {
        title: 'Probability',
        value: (row) => row.probability,
        show: (_, row) => markedSection(row, limits),
        number: true,
      },
      { title: 'Next repair', value: (row) => row.next_repair_calendar_year, show: (_, row) => nextRepair(row), number: true },
      { title: 'Damage', value: (row) => row.damage, show: (value) => significant(value), number: true },
      { title: 'Damage a year', value: (row) => row.annual_damage, show: (value) => significant(value), number: true },
      { title: 'Probability, by bin', value: (row) => row.probability_binned, only: 'csv' },
      { title: 'Design probability', value: (row) => row.design.probability, show: probability, number: true },
      { title: 'Design repair', value: (row) => row.design.next_repair_calendar_year, show: (_, row) => nextRepair(row.design), number: true },
      { title: 'Position (m)', value: (row) => row.x_m, show: plain, number: true },
      { title: 'Detail', value: (row) => row.detail },
      { title: 'Last repair', value: (row) => row.last_repair, show: (day) => date(day) },
      { title: 'Next inspection', value: (row) => row.next_inspection_calendar_year, number: true },
      { title: 'Inspection method', value: (row) => row.next_inspection_method, only: 'csv' },
      { title: 'Saving from it', value: (row) => row.inspection_saving, only: 'csv' },
      { title: 'Probability with no inspection', value: (row) => row.probability_uninspected, only: 'csv' },
      { title: 'Crack found', value: (row) => (row.inspected?.cracked ? 'yes' : 'no'), only: 'csv' },
    ],
  });
  root.append(drawing.element, list.element);
  return {
    update(data) {
      const { bridge, assessment, summary } = data;
      limits = summary;
      drawing.set(data, assessment.verdict.worst_section);
      list.set(
        assessment.sections
          .map((section, i) => ({
            ...section,
            design: assessment.design.sections[i],
            detail: bridge.sections[i]?.detail,
          }))
          .sort((a, b) => b.probability - a.probability || b.damage - a.damage),
      );
    },
  };
}

export default {
  path: 'sections',
  title: 'Sections',
  mount: (root, { id, item }) => (item ? mountSection(root, id, item) : mountList(root, id)),
};
