import { path, post } from '../lib/api.js';
import { field, formDialog, noteField } from '../lib/dialog.js';
import { h, toast } from '../lib/dom.js';
import { count, money, today } from '../lib/format.js';
import { quantity } from '../lib/units.js';
import { RESULTS, choice, depthBox, depthField, depthMm, methodChoices } from './inspection.js';

const randomId = () =>
  [...crypto.getRandomValues(new Uint8Array(8))].map((byte) => byte.toString(16).padStart(2, '0')).join('');

/** Plain digits only: 1,234 and 1.234 mean different sums in different countries. */
function amount(text = '') {
  const digits = text.replace(/\s/g, '');
  if (digits === '') return undefined;
  if (!/^\d+([.,]\d{1,2})?$/.test(digits)) {
    throw new Error('Write the cost with no thousands separator and at most two decimals, such as 125000.50.');
  }
  return Number(digits.replace(',', '.'));
}

const sectionOptions = (bridge, chosen) =>
  bridge.sections.map(({ id, x_m }) =>
    h('option', { value: id, selected: id === chosen }, `${id}, at ${quantity(x_m, 'm')}`),
  );

const dateField = (bridge) =>
  field('Date', h('input', { name: 'date', type: 'date', required: true, value: today(bridge.timezone) }));

const costField = (bridge, hint) =>
  field(
    `Actual cost (${bridge.costs.currency})`,
    h('input', { name: 'cost', inputmode: 'decimal', autocomplete: 'off' }),
    hint,
  );

/** Sends the keys that every entry has, with its own. One id serves every try, so a retry cannot count twice. */
function recorder(bridge, kind) {
  const id = randomId();
  return ({ date, cost, note }, own) =>
    post(path`bridges/${bridge.id}/field-data`, { id, kind, date, cost: amount(cost), note, ...own });
}

function repairDialog(bridge, sectionId) {
  const record = recorder(bridge, 'repair');
  formDialog({
    title: 'Record a repair',
    text: 'The section’s damage starts again from this date, and the cost is updated.',
    fields: [
      field(
        'Section',
        h(
          'select',
          { name: 'section', required: true },
          h('option', { value: '' }, 'Choose a section'),
          sectionOptions(bridge, sectionId),
        ),
      ),
      dateField(bridge),
      costField(bridge, `If left empty, the planned ${money(bridge.costs.repair, bridge.costs.currency)}.`),
      noteField('Note'),
    ],
    action: 'Record the repair',
    async submit(values) {
      await record(values, { section: values.section });
      toast(`The repair of ${values.section} is recorded.`);
    },
  });
}

function inspectionDialog(bridge, sectionId) {
  const record = recorder(bridge, 'inspection');
  const sections = h(
    'select',
    { name: 'section', multiple: true, size: Math.min(5, bridge.sections.length + 1) },
    h('option', { value: '' }, 'All sections'),
    sectionOptions(bridge, sectionId),
  );
  const method = choice({ name: 'method', onchange: enable }, [
    ['', 'None: only its cost counts'],
    ...methodChoices(bridge),
  ]);
  const result = choice({ name: 'result', required: true, onchange: enable }, [['', 'Choose a result'], ...RESULTS]);
  const depth = depthBox();
  function enable() {
    sections.required = Boolean(method.value);
    result.disabled = !method.value;
    depth.disabled = result.disabled || result.value !== 'crack';
  }
  enable();
  formDialog({
    title: 'Record an inspection',
    text: 'With a method and a result, it updates the probability of each section that it covered.',
    fields: [
      field('Sections', sections, 'Hold Ctrl or ⌘ to choose several. They share the result.'),
      h(
        'div',
        { class: 'controls' },
        dateField(bridge),
        field('Method', method),
        field('Result', result),
        depthField(depth),
      ),
      costField(bridge, 'If left empty, the method’s price for each section, or nothing where it has no price.'),
      noteField('Finding'),
    ],
    action: 'Record the inspection',
    async submit(values) {
      const chosen = [...sections.selectedOptions].map((option) => option.value);
      await record(values, {
        sections: chosen.includes('') ? bridge.sections.map(({ id }) => id) : chosen,
        method: values.method || undefined,
        result: values.result,
        depth_mm: depthMm(values.depth),
      });
      toast('The inspection is recorded.');
    },
  });
}

/** Takes the assessment's limit states, and the section to start with. */
export function strengtheningDialog(bridge, indices, sectionId) {
  const record = recorder(bridge, 'strengthening');
  const planned = new Map(indices.map((index) => [index.section, index.strengthening]));
  const factor = h('input', { name: 'factor', type: 'number', min: 0.5, max: 5, step: 'any', required: true });
  const section = h('select', { name: 'section', onchange: suggest }, sectionOptions(bridge, sectionId).filter((option) => planned.has(option.value)));
  function suggest() {
    factor.value = planned.get(section.value)?.resistance_factor ?? '';
  }
  suggest();
  formDialog({
    title: 'Record a strengthening',
    text: 'From this date the section’s losses are made good, and its degradation starts again. Its fatigue damage stays.',
    fields: [
      field('Section', section),
      dateField(bridge),
      field('Resistance factor', factor, 'The new resistance over that in the bridge file. A replacement as built is 1.'),
      costField(bridge, 'If left empty, that of the section’s strengthening in the bridge file.'),
      noteField('Note'),
    ],
    action: 'Record the strengthening',
    async submit(values) {
      await record(values, { section: values.section, resistance_factor: Number(values.factor) });
      toast(`The strengthening of ${values.section} is recorded.`);
    },
  });
}

export const entryDialog = (bridge, kind, sectionId) =>
  ({ repair: repairDialog, inspection: inspectionDialog })[kind](bridge, sectionId);

/** Loads a contractor's table of findings. */
export function tableDialog(bridge) {
  const asShown = ['', 'As the table shows'];
  formDialog({
    title: 'Load a table of findings',
    text: 'CSV or xlsx, with one row for each finding and the columns section, date, method, result and depth_mm or depth_in. Loading it again adds nothing.',
    fields: [
      field('File', h('input', { name: 'file', type: 'file', required: true })),
      h(
        'div',
        { class: 'controls' },
        field(
          'Date order',
          choice({ name: 'date_order' }, [asShown, ['day-first', 'Day first'], ['month-first', 'Month first']]),
        ),
        field('Decimal mark', choice({ name: 'decimal_mark' }, [asShown, ['point', 'Point'], ['comma', 'Comma']])),
      ),
    ],
    action: 'Load the table',
    async submit({ file, ...notation }) {
      const query = new URLSearchParams({ name: file.name, ...notation });
      const entries = await post(`${path`bridges/${bridge.id}/field-data/tables`}?${query}`, file);
      toast(`The log has the table’s ${count(entries.length, 'finding')}.`);
    },
  });
}
