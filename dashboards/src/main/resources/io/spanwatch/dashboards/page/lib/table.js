import { csvButton } from './csv.js';
import { button, card, fill, h } from './dom.js';
import { NONE, whole } from './format.js';
import { headed } from './units.js';

const collator = new Intl.Collator('en', { numeric: true });
const missing = (value) => value === null || value === undefined;

function ordered(rows, column, sign) {
  return [...rows].sort((one, other) => {
    const [a, b] = [column.value(one), column.value(other)];
    if (missing(a) || missing(b)) return missing(a) - missing(b);
    return sign * (typeof a === 'number' ? a - b : collator.compare(a, b));
  });
}

/** A column whose title ends in a metric unit, in brackets, is shown in the open bridge's units. */
const inShownUnits = (column) => ({
  ...column,
  get title() {
    return headed(column.title).heading;
  },
  value:
    column.value &&
    ((row) => {
      const [value, { of }] = [column.value(row), headed(column.title)];
      return Array.isArray(value) ? value.map(of).join(' ') : of(value);
    }),
});

/**
 * A card with a table that sorts, and downloads as CSV. Append `element` once and call `set(rows)`.
 *
 * A column has a `title` and `value(row)`, which is sorted and exported. Optionally: `show(value,
 * row)` for the cell; `number` to align it right; `wide` for prose; `only: 'csv'` or `'page'`.
 * `limit` rows show until all are asked for. With `stack`, a row becomes a block on a phone.
 */
export function table({ title, note, tools, columns, empty = 'There are none.', limit = 100, key, rowClass, stack }) {
  const shown = columns.filter((column) => column.only !== 'csv').map(inShownUnits);
  const exported = columns.filter((column) => column.only !== 'page').map(inShownUnits);
  const body = h('div');
  let rows = [];
  let sort = null;
  let all = false;

  const sorted = () => (sort ? ordered(rows, sort.column, sort.sign) : rows);
  const csv = csvButton(title, () => [
    exported.map((column) => column.title),
    ...sorted().map((row) => exported.map((column) => column.value(row))),
  ]);
  const classOf = (column) => (column.number ? 'number' : column.wide ? 'wide' : null);

  function heading(column) {
    const sign = sort?.column === column ? sort.sign : 0;
    const first = column.number ? -1 : 1;
    const resort = () => {
      sort = sign === -first ? null : { column, sign: sign ? -first : first };
      draw();
    };
    return h(
      'th',
      { scope: 'col', class: classOf(column), 'aria-sort': sign !== 0 && (sign > 0 ? 'ascending' : 'descending') },
      column.value ? button(column.title, resort) : h('span', { class: 'unseen' }, column.title),
    );
  }

  function cell(column, row) {
    const value = column.value?.(row);
    return h(
      'td',
      { class: classOf(column), 'data-label': column.value && column.title },
      h('div', null, column.show ? column.show(value, row) : (value ?? NONE)),
    );
  }

  function draw() {
    csv.hidden = rows.length === 0;
    if (rows.length === 0) {
      fill(body, h('p', { class: 'nothing' }, empty));
      return;
    }
    const toggle = () => {
      all = !all;
      draw();
    };
    fill(
      body,
      h(
        'div',
        { class: 'scroll', tabindex: 0, role: 'group', 'aria-label': title },
        h(
          'table',
          { class: stack && 'stack' },
          h('thead', null, h('tr', null, shown.map(heading))),
          h(
            'tbody',
            null,
            sorted()
              .slice(0, all ? Infinity : limit)
              .map((row) =>
                h(
                  'tr',
                  { 'data-key': key?.(row), class: rowClass?.(row) },
                  shown.map((column) => cell(column, row)),
                ),
              ),
          ),
        ),
      ),
      rows.length > limit &&
        button(all ? `Show the first ${limit}` : `Show all ${whole(rows.length)}`, toggle, 'quiet more'),
    );
  }

  return {
    element: card({ title, note, tools: [tools, csv] }, body),
    set(newRows) {
      rows = newRows;
      draw();
    },
  };
}
