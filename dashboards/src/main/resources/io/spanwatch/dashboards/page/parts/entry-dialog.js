import { path, post } from '../lib/api.js';
import { field, formDialog, noteField } from '../lib/dialog.js';
import { h, toast } from '../lib/dom.js';
import { money, plain, today } from '../lib/format.js';

const randomId = () =>
  [...crypto.getRandomValues(new Uint8Array(8))].map((byte) => byte.toString(16).padStart(2, '0')).join('');

/** Plain digits only: 1,234 and 1.234 mean different sums in different countries. */
function amount(text) {
  const digits = text.replace(/\s/g, '');
  if (digits === '') return undefined;
  if (!/^\d+([.,]\d{1,2})?$/.test(digits)) {
    throw new Error('Write the cost with no thousands separator and at most two decimals, such as 125000.50.');
  }
  return Number(digits.replace(',', '.'));
}

/** Records a repair or an inspection. One id serves every try, so a retry cannot count twice. */
export function entryDialog(bridge, kind, sectionId) {
  const repair = kind === 'repair';
  const id = randomId();
  const { currency } = bridge.costs;
  formDialog({
    title: repair ? 'Record a repair' : 'Record an inspection',
    text: repair
      ? 'The section’s damage starts again from this date, and the cost is updated.'
      : 'Its cost is added to the life-cycle cost. It changes no damage.',
    fields: [
      field(
        'Section',
        h(
          'select',
          { name: 'section', required: repair },
          h('option', { value: '' }, repair ? 'Choose a section' : 'The whole bridge'),
          bridge.sections.map((section) =>
            h(
              'option',
              { value: section.id, selected: section.id === sectionId },
              `${section.id}, at ${plain(section.x_m)} m`,
            ),
          ),
        ),
      ),
      field('Date', h('input', { name: 'date', type: 'date', required: true, value: today(bridge.timezone) })),
      field(
        `Actual cost (${currency})`,
        h('input', { name: 'cost', inputmode: 'decimal', autocomplete: 'off' }),
        repair
          ? `If left empty, the planned ${money(bridge.costs.repair, currency)}.`
          : 'Leave it empty if the yearly sum for inspections covers it.',
      ),
      noteField(repair ? 'Note' : 'Finding'),
    ],
    action: repair ? 'Record the repair' : 'Record the inspection',
    async submit({ section, date, cost, note }) {
      await post(path`bridges/${bridge.id}/field-data`, {
        id,
        kind,
        date,
        section: section || undefined,
        cost: amount(cost),
        note,
      });
      toast(repair ? `The repair of ${section} is recorded.` : 'The inspection is recorded.');
    },
  });
}
