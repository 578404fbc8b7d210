// The configuration folder's studies. With a file's name after its path, it shows that study.
import { get, path } from '../lib/api.js';
import { field, formDialog } from '../lib/dialog.js';
import { button, empty, h } from '../lib/dom.js';
import { NONE, capital, time } from '../lib/format.js';
import { table } from '../lib/table.js';
import { mountStudy, runButton, runMark, studyLink } from '../parts/study.js';

const COLUMNS = [
  {
    title: 'Study',
    value: (study) => study.title,
    wide: true,
    show: (title, study) => [
      h('a', { class: 'name', href: studyLink(study.name) }, title),
      h('small', { class: 'muted' }, study.problem ?? study.name),
    ],
  },
  { title: 'Kind', value: (study) => study.kind, show: (kind) => (kind ? capital(kind) : NONE) },
  { title: 'State', value: (study) => study.run?.state, show: (_, study) => runMark(study) },
  { title: 'Report of', value: (study) => study.report?.made_at, show: (at) => time(at) },
  { title: 'Action', show: (_, study) => study.kind && runButton(study, 'small'), only: 'page' },
];

function addDialog() {
  formDialog({
    title: 'Add a study',
    text: 'It starts as a small example, which you can replace with any kind of study.',
    fields: field('Name of its file', h('input', { name: 'name', required: true, autocomplete: 'off', placeholder: 'hangers' })),
    action: 'Open the editor',
    async submit({ name }) {
      const whole = name.trim().replace(/(\.ya?ml)?$/i, (ending) => ending || '.yaml');
      if ((await get(path`studies/${whole}`)).text !== null) throw new Error(`${whole} is there already.`);
      location.hash = studyLink(whole, 'edit');
    },
  });
}

function mountList(root) {
  const none = empty(
    'There are no studies yet',
    'A study works out a limit state’s reliability, a maintenance plan or a road network. Add one, or copy an example from Spanwatch’s config/studies to the studies folder of the configuration.',
  );
  const list = table({
    title: 'In the configuration folder',
    note: 'They run in the background, one at a time.',
    columns: COLUMNS,
    key: (study) => study.name,
    stack: true,
  });
  root.append(h('div', { class: 'heading' }, h('h1', null, 'Studies'), button('Add a study', addDialog)), none, list.element);
  return {
    async poll() {
      const studies = await get('studies');
      none.hidden = studies.length > 0;
      list.element.hidden = studies.length === 0;
      list.set(studies);
    },
  };
}

export default {
  path: 'studies',
  title: 'Studies',
  mount: (root, { item, tab }) => (item ? mountStudy(root, item, tab === 'edit') : mountList(root)),
};
